package io.coopcache.lab.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** The lab's end of one {@link MemberMain}. */
final class MemberProcess {
  private static final int MAX_ANSWER_SECONDS = 300;
  private static final int EXIT_ON_CTRL_C = 130;
  private static final String ENDED = "";

  private final int number;
  private final Process process;
  private final BufferedWriter questions;

  /** Has room for the one answer that is due, and the end. */
  private final BlockingQueue<String> answers = new ArrayBlockingQueue<>(2);

  private MemberProcess(int number, Process process) {
    this.number = number;
    this.process = process;
    this.questions = process.outputWriter(UTF_8);
  }

  static MemberProcess start(int number, List<String> settings) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Many short-lived JVMs share this machine, and nothing here is timed.
                "-XX:TieredStopAtLevel=1",
                "-Xms16m",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                System.getProperty("java.class.path"),
                MemberMain.class.getName()));
    command.addAll(settings);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(name -> name.startsWith("COOPCACHE_"));
    builder.redirectError(ProcessBuilder.Redirect.INHERIT);
    MemberProcess member = new MemberProcess(number, builder.start());
    Thread reader = new Thread(member::readAnswers, "member-" + number);
    reader.setDaemon(true);
    reader.start();
    return member;
  }

  String ask(String question) {
    tell(question);
    return answer();
  }

  void tell(String question) {
    try {
      questions.write(question + "\n");
      questions.flush();
    } catch (IOException e) {
      throw new RunFailedException(whyEnded(), e);
    }
  }

  String answer() {
    try {
      String answer = answers.poll(MAX_ANSWER_SECONDS, SECONDS);
      if (answer == null) {
        throw new RunFailedException(
            "member " + number + " gave no answer in " + MAX_ANSWER_SECONDS + " s");
      }
      if (answer.equals(ENDED)) {
        throw new RunFailedException(whyEnded());
      }
      return answer;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("interrupted", e);
    }
  }

  void kill() {
    process.destroyForcibly();
  }

  void awaitEnd() {
    process.onExit().join();
  }

  private String whyEnded() {
    kill();
    awaitEnd();
    return process.exitValue() == EXIT_ON_CTRL_C
        ? "interrupted"
        : "member " + number + " has ended";
  }

  private void readAnswers() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith(MemberMain.ANSWER)) {
          Uninterruptibles.putUninterruptibly(answers, line.substring(MemberMain.ANSWER.length()));
        }
      }
    } catch (IOException e) {
      kill();
    } finally {
      answers.offer(ENDED);
    }
  }
}
