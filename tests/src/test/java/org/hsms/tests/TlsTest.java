package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.hsms.gateway.fixtures.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
    private static Path pem(Path file, String kind, byte[] bytes) throws IOException {
        return Files.writeString(
                file,
                "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(bytes) + "\n-----END " + kind
                        + "-----\n");
    }

    @Test
    void aCertificateAndKeyTurnOnHttps(@TempDir Path data) throws Exception {
        Path file = data.resolve("keys.p12");
        char[] password = "secret".toCharArray();
        Programs.run(
                Programs.jdk("keytool"),
                "-genkeypair",
                "-alias",
                "a",
                "-keyalg",
                "RSA",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                "secret",
                "-keystore",
                file);
        KeyStore keys = KeyStore.getInstance(file.toFile(), password);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(keys);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        Path certificate = pem(
                data.resolve("cert.pem"),
                "CERTIFICATE",
                keys.getCertificate("a").getEncoded());
        Path key = pem(
                data.resolve("key.pem"),
                "PRIVATE KEY",
                keys.getKey("a", password).getEncoded());
        try (ServerProcess server =
                new ServerProcess(data, "--tls-cert", certificate.toString(), "--tls-key", key.toString())) {
            assertTrue(server.url().startsWith("https://"));
            Client ana = new Client(HttpClient.newBuilder().sslContext(context).build(), server.url(), "m");
            assertEquals(
                    "ana",
                    ana.hello(server.token("ana")).getJsonObject("result").getString("name"));
        }
    }
}
