<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="10" threads="1" memory-limit="2G">
  <title>Tables 4.6, 4.7, 4.13 and 4.14: apx-k and apxga by width and density</title>
  <notes>auto gives the optima that δ is counted from.</notes>

  <generate family="random" objects="30" density="0.1 0.25 0.5 0.75 1" count="10"/>

  <solver id="apx-k"><param name="k" value="1 2 3"/></solver>
  <solver id="apxga"><param name="k" value="1 2 3"/></solver>
  <solver id="auto"/>
</experiment>
