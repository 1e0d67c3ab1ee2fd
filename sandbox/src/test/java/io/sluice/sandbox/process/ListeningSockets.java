package io.sluice.sandbox.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** The TCP addresses on which a process listens, as Linux reports them. */
public final class ListeningSockets {
    private static final String LISTEN = "0A";

    private ListeningSockets() {}

    public static List<InetSocketAddress> of(long pid) throws IOException {
        Path process = Path.of("/proc", String.valueOf(pid));
        List<String> descriptors;
        try (Stream<Path> links = Files.list(process.resolve("fd"))) {
            descriptors = links.map(ListeningSockets::target).toList();
        }
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (Path table : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
            for (String row : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] columns = row.strip().split("\\s+");
                if (columns[3].equals(LISTEN) && descriptors.contains("socket:[" + columns[9] + "]")) {
                    addresses.add(address(columns[1]));
                }
            }
        }
        return addresses;
    }

    private static String target(Path link) {
        try {
            return Files.readSymbolicLink(link).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }

    /** The host is written as little-endian words of four bytes. */
    private static InetSocketAddress address(String hex) throws IOException {
        String[] parts = hex.split(":");
        byte[] words = HexFormat.of().parseHex(parts[0]);
        byte[] host = new byte[words.length];
        for (int i = 0; i < host.length; i++) {
            host[i] = words[i ^ 3];
        }
        return new InetSocketAddress(InetAddress.getByAddress(host), Integer.parseInt(parts[1], 16));
    }
}
