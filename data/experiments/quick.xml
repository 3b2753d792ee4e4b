<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="60" seeds="1-2">
  <title>A first experiment</title>
  <notes>
    Takes a few seconds. Every search ends at its iteration limit, long before the time limit, so
    the costs and bounds repeat exactly.
  </notes>

  <generate family="k-tree" objects="10 20 40" k="2" count="2"/>
  <generate family="random" objects="10 20 40" density="0.5" count="2"/>
  <generate family="random" name="tight" objects="20" positions="8" density="0.3" slack="0.2" count="2"/>

  <solver id="dual" seeds="1"><param name="iterations" value="50"/></solver>
  <solver id="vns"><param name="iterations" value="200"/></solver>
  <solver id="tabu"><param name="iterations" value="2000"/></solver>
</experiment>
