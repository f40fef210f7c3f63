package io.coopcache.lab.live;

import io.coopcache.lab.text.Progress;
import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

/** Plays a workload in order, one request at a time, and stands in for the origin's contents. */
final class LiveRun {
  private final Setup setup;
  private final Fleet fleet;
  private final Progress progress;
  private final OneLru oneLru;
  private final long warmUpRequests;
  private final long[] versions;
  private List<Tally> warmUp;
  private long played;

  private LiveRun(Setup setup, Workload workload, Fleet fleet, Progress progress) {
    this.setup = setup;
    this.fleet = fleet;
    this.progress = progress;
    this.oneLru = new OneLru(setup.room(), setup.members());
    this.warmUpRequests = workload.warmUp();
    this.versions = new long[workload.keys()];
    this.warmUp = fleet.tallies();
  }

  static Outcome play(Setup setup, Workload workload, PrintWriter err) throws IOException {
    err.println("Starting " + setup.members() + (setup.members() == 1 ? " JVM" : " JVMs"));
    err.flush();
    try (Fleet fleet = new Fleet()) {
      fleet.start(setup);
      try (Progress progress = new Progress(err, "Playing", workload.requests())) {
        LiveRun run = new LiveRun(setup, workload, fleet, progress);
        workload.forEach(run::serve);
        return new Outcome(run.warmUp, fleet.tallies(), run.oneLru.loads());
      }
    }
  }

  private void serve(Request request) {
    int key = request.key();
    if (request.op() != Request.Op.GET) {
      versions[key]++;
    }
    Order order =
        new Order(
            request.op(), key, versions[key], setup.sizeOf(request), setup.loadMicros(request));
    int member = setup.memberOf(request);
    played++;
    if (!fleet.member(member).ask(order.toLine()).equals(MemberMain.OK)) {
      throw new RunFailedException(
          "member " + (member + 1) + " returned a wrong value for request " + played);
    }
    oneLru.serve(order);
    if (played == warmUpRequests) {
      warmUp = fleet.tallies();
    }
    progress.advance(1);
  }
}
