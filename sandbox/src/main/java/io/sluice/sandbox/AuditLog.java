package io.sluice.sandbox;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The requests that ServiceAccounts made, as the API server recorded them. */
public final class AuditLog {
    /** How much the server records. */
    public enum Detail {
        /** Who asked for what, without the objects. */
        REQUESTS(""),
        /** Also anyone's {@link #changes} to Leases, EndpointSlices and the objects of Sluice and Flux. */
        CHANGES("""
                - level: RequestResponse
                  verbs: [create, update, patch, delete]
                  resources:
                  - group: kuberik.com
                  - group: image.toolkit.fluxcd.io
                  - group: source.toolkit.fluxcd.io
                  - group: coordination.k8s.io
                  - group: discovery.k8s.io
                  - group: platform.glueops.dev
                """);

        private final String rules;

        Detail(String rules) {
            this.rules = rules;
        }

        String policy() {
            return """
                    apiVersion: audit.k8s.io/v1
                    kind: Policy
                    omitStages: [RequestReceived]
                    omitManagedFields: true
                    rules:
                    %s- level: Metadata
                      userGroups: ["system:serviceaccounts"]
                    """.formatted(rules);
        }
    }

    private final Path file;

    AuditLog(Path file) {
        this.file = file;
    }

    /** The requests of the shipped controller. */
    public List<Request> ofController() {
        return of(Sandbox.NAMESPACE, Sandbox.CONTROLLER);
    }

    /** The requests of the shipped gatekeeper, over all its replicas. */
    public List<Request> ofGatekeeper() {
        return of(Sandbox.NAMESPACE, Sandbox.GATEKEEPER);
    }

    /** Oldest first. A request is recorded just after its response; a watch, once, when it opens. */
    public List<Request> of(String namespace, String serviceAccount) {
        String user = "system:serviceaccount:" + namespace + ":" + serviceAccount;
        Set<String> seen = new HashSet<>();
        return eventsWith(user)
                .filter(event -> event.string("user.username").equals(user) && seen.add(event.string("auditID")))
                .map(AuditLog::request)
                .sorted(Comparator.comparing(Request::time))
                .toList();
    }

    /** Waits until that many replicas, told apart by their tokens, have asked for a Lease after this call. */
    public void awaitContenders(String lease, int count) {
        Instant start = Instant.now();
        Wait.until(count + " replicas contend for the Lease " + lease)
                .until(() -> eventsWith("/leases/" + lease)
                                .filter(event -> request(event).time().isAfter(start))
                                .map(event -> event.string("user.extra['authentication.kubernetes.io/credential-id']"))
                                .distinct()
                                .count()
                        >= count);
    }

    /** The writes that the server accepted, in the order in which it finished them. Needs {@link Detail#CHANGES}. */
    public List<Change> changes() {
        return eventsWith("\"level\":\"RequestResponse\"")
                .filter(event -> event.number("responseStatus.code") / 100 == 2)
                .map(event -> new Change(
                        event.string("auditID"),
                        request(event),
                        Instant.parse(event.string("stageTimestamp")),
                        event.at("responseObject")))
                .sorted(Comparator.comparing(Change::finished))
                .toList();
    }

    /** Keeps the log beyond the life of its cluster. */
    public void copyTo(Path copy) {
        try {
            Files.write(copy, Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Stream<KubeObject> eventsWith(String text) {
        String log = Files.exists(file) ? Scratch.read(file) : "";
        // The server may be in the middle of writing the last line.
        return log.substring(0, log.lastIndexOf('\n') + 1)
                .lines()
                .filter(line -> line.contains(text))
                .map(line -> new KubeObject(JsonParser.parseString(line)));
    }

    private static Request request(KubeObject event) {
        return new Request(
                event.string("verb"),
                event.string("objectRef.resource"),
                event.string("objectRef.subresource"),
                event.string("objectRef.namespace"),
                event.string("objectRef.name"),
                (int) event.number("responseStatus.code"),
                Instant.parse(event.string("requestReceivedTimestamp")),
                event.string("requestURI"));
    }

    /**
     * A write, which took effect between its request's time and {@code finished}.
     *
     * @param id the client's {@code Audit-ID} header, if it sent one
     * @param object what the server answered: the object as stored, unless it was deleted
     */
    public record Change(String id, Request request, Instant finished, KubeObject object) {}

    /** One request. Parts that do not apply, such as the resource of a discovery request, are empty. */
    public record Request(
            String verb,
            String resource,
            String subresource,
            String namespace,
            String name,
            int code,
            Instant time,
            String uri) {
        public boolean isWrite() {
            return !Set.of("get", "list", "watch").contains(verb);
        }
    }
}
