package io.sluice.controller.integration.newrelic;

import io.sluice.api.Absent;
import io.sluice.api.experiment.PluginSettings;
import io.sluice.controller.backend.Addresses;
import io.sluice.controller.backend.BackendClient;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.Credential;
import io.sluice.controller.backend.Secret;
import io.sluice.controller.experiment.plugin.DecisionPlugin;
import io.sluice.controller.experiment.plugin.Findings;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.controller.experiment.plugin.Settings;
import io.sluice.controller.experiment.stats.Criteria;
import io.sluice.controller.experiment.stats.Distribution;
import io.sluice.controller.experiment.stats.Finding;
import io.sluice.controller.experiment.stats.LatencyComparison;
import io.sluice.controller.integration.newrelic.Transactions.Durations;
import java.util.Locale;
import java.util.Map;
import okhttp3.HttpUrl;

/** Compares the arms' latency on one path, request by request. */
final class NewRelicPerformance implements DecisionPlugin {
    private static final String USER_KEY_PREFIX = "NRAK-";

    private final BackendClient client;
    private final ApiKeys secrets;
    private final Map<String, String> environment;

    NewRelicPerformance(BackendClient client, ApiKeys secrets, Map<String, String> environment) {
        this.client = client;
        this.secrets = secrets;
        this.environment = Map.copyOf(environment);
    }

    @Override
    public String name() {
        return "newRelicPerformance";
    }

    @Override
    public Finding look(Look look) throws LookFailure, InterruptedException {
        Criteria criteria = Settings.criteria(look.settings());
        String appName = Settings.required("appName", look.settings().appName());
        String testPath = Settings.required("testPath", look.settings().testPath());
        Durations control;
        Durations treatment;
        try {
            var transactions = new Transactions(api(look), appName, testPath);
            control = transactions.of(look.control(), look.start(), look.now());
            treatment = transactions.of(look.treatment(), look.start(), look.now());
        } catch (BackendFailure e) {
            throw new LookFailure(e.getMessage());
        }

        Finding finding = LatencyComparison.judge(distribution(control), distribution(treatment), criteria);
        if (control.seconds().isEmpty() || treatment.seconds().isEmpty()) {
            return Findings.withNote(
                    finding,
                    "Check that those pods report appName " + appName + " and serve testPath " + testPath + ".");
        }
        if (control.capped() || treatment.capped()) {
            int cap = Transactions.PAGE_ROWS * Transactions.MAX_PAGES;
            return Findings.withNote(finding, "Only the first " + cap + " requests of an arm are read.");
        }
        return finding;
    }

    private static Distribution distribution(Durations durations) {
        return Distribution.ofSamples(
                durations.seconds().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private NrqlApi api(Look look) throws LookFailure, BackendFailure {
        int account = account(look.settings());
        String domain = domain(look.settings());
        String key = key(look);
        if (!key.chars().allMatch(c -> c >= ' ' && c < 127)) {
            throw new LookFailure("the key in Secret " + look.settings().secretName()
                    + " must be one line of ASCII text; store it again");
        }
        if (key.startsWith(USER_KEY_PREFIX)) {
            HttpUrl base = address("NEW_RELIC_NERDGRAPH_URL", "https://api." + domain);
            return new NerdGraphApi(client, base, account, Credential.header("API-Key", key));
        }
        HttpUrl base = address("NEW_RELIC_INSIGHTS_URL", "https://insights-api." + domain);
        return new InsightsApi(client, base, account, Credential.header("X-Query-Key", key));
    }

    private String key(Look look) throws LookFailure, BackendFailure {
        String name = Settings.required("secretName", look.settings().secretName());
        String entry = Settings.required("secretKey", look.settings().secretKey());
        if (!PluginSettings.SECRET_NAME.matcher(name).matches()) {
            throw new LookFailure("secretName must be the bare name of a Secret in the controller's namespace");
        }
        if (name.startsWith(Secret.CHANNEL_PREFIX)) {
            throw new LookFailure("secretName names a notification channel; give the Secret that holds the API key");
        }
        Secret secret = secrets.named(name);
        // The entry's name is left out, since people paste the API key itself into secretKey.
        return secret.valueFor(look.namespace(), entry)
                .orElseThrow(() -> new LookFailure(secret + " has no value under the name that secretKey gives"));
    }

    private HttpUrl address(String variable, String standard) throws BackendFailure {
        return Addresses.parse(
                variable, Absent.ifBlank(environment.get(variable)).orElse(standard));
    }

    private static int account(PluginSettings settings) throws LookFailure {
        String id = Settings.required("accountId", settings.accountId());
        if (!PluginSettings.ACCOUNT_ID.matcher(id).matches()) {
            throw new LookFailure("accountId must be a whole number of up to nine digits");
        }
        return Integer.parseInt(id);
    }

    private static String domain(PluginSettings settings) throws LookFailure {
        return switch (Absent.ifBlank(settings.region()).orElse("US").toUpperCase(Locale.ROOT)) {
            case "US" -> "newrelic.com";
            case "EU" -> "eu.newrelic.com";
            default -> throw new LookFailure("region must be US or EU");
        };
    }
}
