package io.sluice.kube.boot;

import io.sluice.kube.client.StartupException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.NestedExceptionUtils;

/** Starts a service. Whatever an operator can put right ends it with one line and no stack trace. */
public final class Launcher {
    private static final Logger LOG = LoggerFactory.getLogger(Launcher.class);

    /**
     * What a service has worked out before Spring starts, where an error is still plain to report.
     *
     * @param beans objects to offer for injection, among them the {@link Connection}
     */
    public record Start(List<Object> beans, List<String> springArguments) {}

    public interface Setup {
        Start prepare() throws StartupException;
    }

    private Launcher() {}

    public static void launch(Class<?> application, Setup setup) throws InterruptedException {
        // Silences the log until Spring sets it up: the client prints a stack trace for a bad kubeconfig.
        LoggingSystem.get(application.getClassLoader()).beforeInitialize();
        try {
            Start start = setup.prepare();
            var spring = new SpringApplication(application, EngineLifecycle.class);
            spring.setAdditionalProfiles("sluice");
            spring.addInitializers(context -> start.beans()
                    .forEach(bean -> context.getBeanFactory()
                            .registerSingleton(bean.getClass().getName(), bean)));
            spring.run(start.springArguments().toArray(String[]::new));
            LOG.info("Ready");
        } catch (StartupException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        } catch (SpringApplication.AbandonedRunException e) {
            LOG.debug("Stopped before the start was complete");
        } catch (RuntimeException e) {
            if (!isRefusal(e)) {
                throw e;
            }
            // StartupFailureAnalyzer has explained it.
            System.exit(1);
        }
    }

    private static boolean isRefusal(Throwable failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure) instanceof StartupException;
    }
}
