<?xml version="1.0"?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- One rank a host, on 10 Gb/s Ethernet behind one switch. A host is as fast as the real core. -->
<platform version="4.1">
  <config>
    <prop id="smpi/host-speed" value="1Gf"/>
    <prop id="smpi/cpu-threshold" value="0"/>
    <!-- A poll costs half a microsecond, and sending or receiving one. -->
    <prop id="smpi/iprobe" value="5e-7"/>
    <prop id="smpi/test" value="5e-7"/>
    <prop id="smpi/grow-injected-times" value="no"/>
    <prop id="smpi/ois" value="0:1e-6:0"/>
    <prop id="smpi/or" value="0:1e-6:0"/>
    <!-- A message travels once it is sent, not once its receiver asks for it. -->
    <prop id="smpi/async-small-thresh" value="100000000"/>
    <prop id="smpi/send-is-detached-thresh" value="100000000"/>
  </config>
  <cluster id="cluster" prefix="host" suffix="" radical="1-1024" speed="1Gf" bw="10Gbps" lat="5us"/>
</platform>
