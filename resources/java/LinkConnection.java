package jmestudio;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** Keeps a connection to the studio on this computer, whichever starts first, and queues what it says. */
final class LinkConnection extends Thread {
    private static final int LONGEST_MESSAGE = 16 << 20;
    private static final int SILENCE_MS = 10_000;
    private static final int RETRY_MS = 500;

    final Queue<Json> messages = new ArrayBlockingQueue<>(4096);
    volatile boolean isConnected;
    private final int port;
    private volatile Socket socket;
    /** The game has all changes up to this time. */
    private long since = System.currentTimeMillis();

    LinkConnection(int port) {
        super("jME Asset Studio link");
        this.port = port;
        setDaemon(true);
    }

    @Override
    public void run() {
        while (!isInterrupted()) {
            try (Socket own = socket = new Socket()) {
                if (!isInterrupted()) talk(own);
            } catch (IOException | RuntimeException error) {
                // No studio is running, or what answered is none. Either may change.
                isConnected = false;
            }
            try {
                Thread.sleep(RETRY_MS);
            } catch (InterruptedException end) {
                return;
            }
        }
    }

    void close() {
        interrupt();
        try {
            if (socket != null) socket.close();
        } catch (IOException alreadyGone) {
            isConnected = false;
        }
    }

    private void talk(Socket own) throws IOException {
        own.connect(new InetSocketAddress("127.0.0.1", port), SILENCE_MS);
        own.setSoTimeout(SILENCE_MS);
        DataInputStream input = new DataInputStream(new BufferedInputStream(own.getInputStream()));
        send(own, "{\"type\":\"hello\",\"protocol\":1,\"since\":" + since + "}");
        while (true) {
            Json message = receive(input);
            isConnected = true;
            if ("ping".equals(message.get("type").text())) send(own, "{\"type\":\"pong\"}");
            // A full queue throws. The next connection then tells again of what was missed.
            else messages.add(message);
            since = Math.max(since, (long) message.get("time").number());
        }
    }

    private static void send(Socket own, String message) throws IOException {
        byte[] text = message.getBytes(StandardCharsets.UTF_8);
        own.getOutputStream().write(ByteBuffer.allocate(text.length + 3).putShort((short) (text.length + 1)).put((byte) 0).put(text).array());
    }

    /** A frame is its length, a byte that says whether the message goes on, and a piece of the message. */
    private static Json receive(DataInputStream input) throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (boolean goesOn = true; goesOn; ) {
            byte[] frame = new byte[input.readUnsignedShort()];
            input.readFully(frame);
            if (frame.length == 0 || message.size() > LONGEST_MESSAGE) throw new IOException("That is no studio.");
            message.write(frame, 1, frame.length - 1);
            goesOn = frame[0] != 0;
        }
        return Json.parse(message.toString("UTF-8"));
    }
}
