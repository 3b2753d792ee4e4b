<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="5" threads="1" memory-limit="2G">
  <title>Table 4.9: the time of apx and apx-k</title>
  <notes>Against ilp, at density 0.5.</notes>

  <generate family="random" objects="10 25 50 75 100 150" density="0.5" count="2"/>

  <solver id="apx"/>
  <solver id="apx-k"><param name="k" value="2 3"/></solver>
  <solver id="ilp"/>
  <solver id="auto"/>
</experiment>
