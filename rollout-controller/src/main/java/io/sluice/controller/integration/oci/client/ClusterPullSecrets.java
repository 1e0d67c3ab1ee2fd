package io.sluice.controller.integration.oci.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gets a Secret each time that it is needed, so that none is listed, watched or kept. */
@Internal
public record ClusterPullSecrets(Api api, String ownNamespace) implements PullSecrets {
    private static final ResourceType<Secret> TYPE =
            new ResourceType<>("", List.of("v1"), "secrets", "Secret", Secret.class);
    private static final String ROLE = "sluice-registry-secrets";
    private static final Pattern ACCOUNT = Pattern.compile("system:serviceaccount:([a-z0-9-]+:[a-z0-9.-]+)");

    record Secret(ObjectMeta metadata, Map<String, String> data) implements Resource {
        Secret {
            data = Absent.asEmpty(data);
        }

        @Override
        public String toString() {
            return "Secret " + metadata.key();
        }
    }

    @Override
    public Map<String, String> read(ObjectKey key) throws FetchFailure {
        try {
            Secret secret = api.get(TYPE, key)
                    .orElseThrow(() -> new FetchFailure(
                            "Secret " + key + " does not exist; create it, or correct the ImageRepository"));
            return secret.data().entrySet().stream()
                    .collect(toMap(
                            Map.Entry::getKey,
                            entry -> new String(Base64.getDecoder().decode(entry.getValue()), UTF_8)));
        } catch (ApiFailure e) {
            throw new FetchFailure(
                    e.isForbidden() ? missingBinding(key, e) : "the API server did not hand over Secret " + key);
        }
    }

    private String missingBinding(ObjectKey key, ApiFailure refusal) {
        var named = ACCOUNT.matcher(refusal.getMessage());
        String account = named.find() ? named.group(1) : ownNamespace + ":sluice-controller";
        return "the controller may not read Secret " + key + ", as its namespace has no RoleBinding to ClusterRole "
                + ROLE + "; run: kubectl create rolebinding " + ROLE + " -n " + key.namespace() + " --clusterrole="
                + ROLE + " --serviceaccount=" + account;
    }
}
