<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="5" threads="1" memory-limit="2G">
  <title>Table 4.16 and figure 4.1: the crossovers of apxga, and vns</title>
  <notes>vns shakes at random, as the dissertation's rival does, and its iterations take at least as long as apxga.</notes>

  <generate family="random" objects="10 25 50 75 100" density="0.5" count="10"/>

  <solver id="apx"/>
  <solver id="apxga"><param name="crossover" value="optimal uniform one-point"/></solver>
  <solver id="vns"><param name="shake" value="random"/><param name="iterations" value="400"/></solver>
  <solver id="auto"/>
</experiment>
