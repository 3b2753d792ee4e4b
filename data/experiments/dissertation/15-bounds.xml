<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="20" threads="1" memory-limit="2G">
  <title>Table 4.15: the tree bound against the linear bound</title>
  <notes>ilp solves the linear relaxation only; compare the column of bounds.</notes>

  <generate family="random" objects="5 10 20" density="0.1 0.25 0.5 0.75 1" count="3"/>

  <solver id="apx"/>
  <solver id="ilp" name="linear"><param name="relax" value="true"/></solver>
  <solver id="auto"/>
</experiment>
