<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="compare-two-snapshots">
  <info>
    <title>Compare two snapshots</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>You need a terminal and the path of the repository.</para>
  <procedure>
    <step>
      <para>Run <command>cairn diff</command>:</para>
      <screen><prompt>$</prompt> <userinput>cairn diff --repo backups</userinput></screen>
    </step>
    <step>
      <para>Look in <filename>cairn.log</filename> for warnings.</para>
    </step>
  </procedure>
</section>
