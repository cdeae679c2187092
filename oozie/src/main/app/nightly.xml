<?xml version="1.0" encoding="UTF-8"?>
<!--
  Runs `portrait update` on the home's saved sources once a day, by the clock. A day's action runs
  at updateAt, in UTC, on the following date. It needs no folder of logs: a source that has not
  arrived by then makes the day look broken.
-->
<coordinator-app xmlns="uri:oozie:coordinator:0.5" name="portrait-nightly"
    frequency="${coord:days(1)}" start="${firstNight}T${updateAt}Z" end="${end}T23:59Z" timezone="UTC">
  <!-- job.properties explains these, and holds the defaults. -->
  <parameters>
    <property><name>app</name></property>
    <property><name>firstNight</name></property>
    <property><name>updateAt</name></property>
    <property><name>end</name></property>
  </parameters>

  <controls>
    <timeout>-1</timeout>
    <!-- An update reads all that is new, so after a pause only the newest night is needed. -->
    <concurrency>1</concurrency>
    <execution>LAST_ONLY</execution>
  </controls>

  <action>
    <workflow>
      <app-path>${app}</app-path>
      <configuration>
        <property>
          <name>asOf</name>
          <value>${coord:formatTime(coord:dateOffset(coord:nominalTime(), -1, 'DAY'), 'yyyy-MM-dd')}</value>
        </property>
        <property>
          <name>ifOvertaken</name>
          <value>skip</value>
        </property>
      </configuration>
    </workflow>
  </action>
</coordinator-app>
