package io.sluice.gatekeeper.http;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.gatekeeper.access.Authenticator;
import io.sluice.gatekeeper.access.Authorizer;
import io.sluice.gatekeeper.access.Quotas;
import io.sluice.gatekeeper.checks.Allowlist;
import io.sluice.gatekeeper.checks.KindLookup;
import io.sluice.gatekeeper.read.GateSignals;
import io.sluice.gatekeeper.read.Lanes;
import io.sluice.gatekeeper.read.LiveReads;
import io.sluice.gatekeeper.read.Watched;
import io.sluice.kube.cache.ServedKinds;
import io.sluice.kube.client.Api;
import java.util.Arrays;
import org.apache.catalina.Pipeline;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the HTTP API. */
@Configuration(proxyBeanMethods = false)
class HttpConfiguration {
    @Bean
    GateEvaluator evaluator(Api api, Lanes lanes, Allowlist allowlist, KindLookup kinds, Watched watched) {
        return new GateEvaluator(new Authorizer(api, lanes), allowlist, kinds, watched);
    }

    @Bean
    GateService gateService(
            Api api,
            Lanes lanes,
            Quotas quotas,
            GateEvaluator evaluator,
            Watched watched,
            ServedKinds kinds,
            GateSignals signals) {
        return new GateService(
                new Authenticator(api, lanes), quotas, evaluator, watched, new LiveReads(api, kinds, lanes), signals);
    }

    @Bean
    JsonResponses jsonResponses(MeterRegistry meters) {
        return new JsonResponses(meters);
    }

    @Bean
    FilterRegistrationBean<GateRouteFilter> gateRouteFilter(JsonResponses responses) {
        var registration = new FilterRegistrationBean<>(new GateRouteFilter(responses));
        registration.addUrlPatterns(GateController.CHECK, GateController.EXPLAIN);
        return registration;
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> problemReports() {
        return tomcat -> tomcat.addContextCustomizers(context -> {
            var host = (StandardHost) context.getParent();
            Pipeline pipeline = host.getPipeline();
            Arrays.stream(pipeline.getValves())
                    .filter(ErrorReportValve.class::isInstance)
                    .forEach(pipeline::removeValve);
            pipeline.addValve(new ProblemValve());
            host.setErrorReportValveClass(ProblemValve.class.getName());
        });
    }
}
