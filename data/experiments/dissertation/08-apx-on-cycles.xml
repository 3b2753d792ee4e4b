<?xml version="1.0" encoding="UTF-8"?>
<experiment version="1" time-limit="10" threads="1" memory-limit="2G">
  <title>Tables 4.8 and 4.10: apx on cycles</title>
  <notes>Accuracy and time against the exact solver.</notes>

  <generate family="cycle" objects="10 25 50 75 100 150" count="20"/>

  <solver id="apx"/>
  <solver id="cycle"/>
  <solver id="auto"/>
</experiment>
