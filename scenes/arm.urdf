<?xml version="1.0"?>
<!-- A three-axis arm of simple solids. With every joint at zero it points straight up. -->
<robot name="arm">
  <link name="base">
    <visual><origin xyz="0 0 0.07"/><geometry><cylinder radius="0.12" length="0.14"/></geometry></visual>
  </link>
  <link name="turret">
    <visual><geometry><sphere radius="0.12"/></geometry></visual>
  </link>
  <link name="upper_arm">
    <visual><origin xyz="0 0 0.3"/><geometry><cylinder radius="0.065" length="0.6"/></geometry></visual>
  </link>
  <link name="forearm">
    <visual><geometry><sphere radius="0.08"/></geometry></visual>
    <visual><origin xyz="0 0 0.275"/><geometry><cylinder radius="0.05" length="0.55"/></geometry></visual>
    <visual><origin xyz="0 0 0.6"/><geometry><box size="0.06 0.14 0.1"/></geometry></visual>
  </link>
  <joint name="turn" type="continuous">
    <parent link="base"/><child link="turret"/><origin xyz="0 0 0.24"/><axis xyz="0 0 1"/>
  </joint>
  <joint name="shoulder" type="revolute">
    <parent link="turret"/><child link="upper_arm"/><axis xyz="0 1 0"/>
    <limit lower="-1.6" upper="1.6" effort="150" velocity="3"/>
  </joint>
  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/><origin xyz="0 0 0.6"/><axis xyz="0 1 0"/>
    <limit lower="-2.6" upper="2.6" effort="150" velocity="3"/>
  </joint>
</robot>
