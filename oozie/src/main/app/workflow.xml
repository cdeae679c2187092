<?xml version="1.0" encoding="UTF-8"?>
<!-- One run of Portrait. Its id is the workflow's, so a retry or a rerun finds the work done so far. -->
<workflow-app xmlns="uri:oozie:workflow:1.0" name="portrait">
  <!-- job.properties explains these, and holds the defaults. asOf and the inputs are optional. -->
  <parameters>
    <property><name>nameNode</name></property>
    <property><name>resourceManager</name></property>
    <property><name>queue</name></property>
    <property><name>launcherMemoryMb</name></property>
    <property><name>launcherJavaOpts</name></property>
    <property><name>retries</name></property>
    <property><name>retryMinutes</name></property>
    <property><name>home</name></property>
  </parameters>

  <global>
    <resource-manager>${resourceManager}</resource-manager>
    <name-node>${nameNode}</name-node>
    <launcher>
      <java-opts>${launcherJavaOpts}</java-opts>
      <queue>${queue}</queue>
    </launcher>
    <job-xml>portrait-site.xml</job-xml>
    <configuration>
      <!-- The launcher element's own memory.mb takes no variable. -->
      <property><name>oozie.launcher.memory.mb</name><value>${launcherMemoryMb}</value></property>
      <property><name>mapreduce.job.queuename</name><value>${queue}</value></property>
    </configuration>
  </global>

  <credentials>
    <credential name="hbase" type="hbase"/>
  </credentials>

  <start to="any-log"/>

  <!-- Without a log of its own, it is an update of the sources that are saved in the home. -->
  <decision name="any-log">
    <switch>
      <case to="dedup">${not empty wf:conf('behavior')}</case>
      <default to="update"/>
    </switch>
  </decision>

  <action name="update" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>update</arg>
      <arg>--as-of=${wf:conf('asOf')}</arg>
      <arg>--if-overtaken=${wf:conf('ifOvertaken')}</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="done"/>
    <error to="failed"/>
  </action>

  <action name="dedup" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>dedup</arg>
      <arg>--behavior=${wf:conf('behavior')}</arg>
      <arg>--as-of=${wf:conf('asOf')}</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="score"/>
    <error to="failed"/>
  </action>

  <action name="score" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>score</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="any-ratings"/>
    <error to="failed"/>
  </action>

  <decision name="any-ratings">
    <switch>
      <case to="score-ratings">${not empty wf:conf('ratings')}</case>
      <default to="any-orders"/>
    </switch>
  </decision>

  <action name="score-ratings" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>score</arg>
      <arg>--ratings=${wf:conf('ratings')}</arg>
      <arg>--as-of=${wf:conf('asOf')}</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="train-product"/>
    <error to="failed"/>
  </action>

  <action name="train-product" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>train</arg>
      <arg>product</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="any-orders"/>
    <error to="failed"/>
  </action>

  <decision name="any-orders">
    <switch>
      <case to="score-orders">${not empty wf:conf('orders')}</case>
      <default to="any-catalogue"/>
    </switch>
  </decision>

  <action name="score-orders" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>score</arg>
      <arg>--orders=${wf:conf('orders')}</arg>
      <arg>--as-of=${wf:conf('asOf')}</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="train-purchase"/>
    <error to="failed"/>
  </action>

  <action name="train-purchase" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>train</arg>
      <arg>purchase</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="any-catalogue"/>
    <error to="failed"/>
  </action>

  <decision name="any-catalogue">
    <switch>
      <case to="catalogue">${not empty wf:conf('ads') or not empty wf:conf('products')}</case>
      <default to="models"/>
    </switch>
  </decision>

  <action name="catalogue" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>catalogue</arg>
      <arg>--ads=${wf:conf('ads')}</arg>
      <arg>--products=${wf:conf('products')}</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="models"/>
    <error to="failed"/>
  </action>

  <fork name="models">
    <path start="train-cate"/>
    <path start="train-brand"/>
  </fork>

  <action name="train-cate" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>train</arg>
      <arg>cate</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="recommend-cate"/>
    <error to="failed"/>
  </action>

  <action name="recommend-cate" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>recommend</arg>
      <arg>cate</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="train-item"/>
    <error to="failed"/>
  </action>

  <action name="train-brand" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>train</arg>
      <arg>brand</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="recommend-brand"/>
    <error to="failed"/>
  </action>

  <action name="recommend-brand" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>recommend</arg>
      <arg>brand</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="recommended"/>
    <error to="failed"/>
  </action>

  <action name="train-item" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>train</arg>
      <arg>item</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="recommend-item"/>
    <error to="failed"/>
  </action>

  <action name="recommend-item" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>recommend</arg>
      <arg>item</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="recommended"/>
    <error to="failed"/>
  </action>

  <join name="recommended" to="any-rated"/>

  <!-- Each ranker of products reads every input, so these wait for them all. -->
  <decision name="any-rated">
    <switch>
      <case to="recommend-product">${not empty wf:conf('ratings')}</case>
      <default to="any-ordered"/>
    </switch>
  </decision>

  <action name="recommend-product" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>recommend</arg>
      <arg>product</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="any-ordered"/>
    <error to="failed"/>
  </action>

  <decision name="any-ordered">
    <switch>
      <case to="recommend-purchase">${not empty wf:conf('orders')}</case>
      <default to="items"/>
    </switch>
  </decision>

  <action name="recommend-purchase" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>recommend</arg>
      <arg>purchase</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="items"/>
    <error to="failed"/>
  </action>

  <action name="items" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>items</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="any-ads"/>
    <error to="failed"/>
  </action>

  <decision name="any-ads">
    <switch>
      <case to="recall">${not empty wf:conf('ads')}</case>
      <default to="tag"/>
    </switch>
  </decision>

  <action name="recall" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>recall</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="tag"/>
    <error to="failed"/>
  </action>

  <action name="tag" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>tag</arg>
      <arg>--orders=${wf:conf('orders')}</arg>
      <arg>--users=${wf:conf('users')}</arg>
      <arg>--visits=${wf:conf('visits')}</arg>
      <arg>--as-of=${wf:conf('asOf')}</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="publish"/>
    <error to="failed"/>
  </action>

  <action name="publish" cred="hbase" retry-max="${retries}" retry-interval="${retryMinutes}">
    <java>
      <main-class>dev.portrait.cli.OozieAction</main-class>
      <arg>publish</arg>
      <arg>--if-overtaken=${wf:conf('ifOvertaken')}</arg>
      <arg>--home=${home}</arg>
      <arg>--run=${wf:id()}</arg>
    </java>
    <ok to="done"/>
    <error to="failed"/>
  </action>

  <kill name="failed">
    <message>${wf:lastErrorNode()} failed: ${empty wf:errorMessage(wf:lastErrorNode()) ? 'its launcher was killed, or could not start; it needs Java 17 to 22, see oozie.launcher.env' : wf:errorMessage(wf:lastErrorNode())}</message>
  </kill>

  <end name="done"/>
</workflow-app>
