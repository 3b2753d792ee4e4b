<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="10" threads="1" memory-limit="2G">
  <title>Tables 4.4, 4.5, 4.11 and 4.12: apx and apxga by size and density</title>
  <notes>auto gives the optima that δ is counted from.</notes>

  <generate family="random" objects="5 10 20 30 40 50" density="0.1 0.25 0.5 0.75 1" count="10"/>

  <solver id="apx"/>
  <solver id="apxga"/>
  <solver id="auto"/>
</experiment>
