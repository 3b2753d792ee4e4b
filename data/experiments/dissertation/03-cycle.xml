<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="5" threads="1" memory-limit="2G">
  <title>Table 4.3: cycle against ilp</title>
  <notes>Time by size.</notes>

  <generate family="cycle" objects="5 10 20 40 100" count="3"/>

  <solver id="cycle"/>
  <solver id="ilp"/>
  <solver id="auto"/>
</experiment>
