<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="5" threads="1" memory-limit="2G">
  <title>Table 4.1: k-chain against ilp</title>
  <notes>Time by size and width.</notes>

  <generate family="k-chain" objects="5 10 20 40 100" k="1 2 3 4 5" count="2"/>

  <solver id="k-chain"/>
  <solver id="ilp"/>
  <solver id="auto"/>
</experiment>
