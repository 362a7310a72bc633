<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="back-up-a-folder">
  <info>
    <title>Back up a folder</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>You need a terminal and the path of the repository.</para>
  <procedure>
    <step>
      <para>Connect the disk that holds the repository.</para>
    </step>
    <step>
      <para>Run <command>cairn backup</command>:</para>
      <screen><prompt>$</prompt> <userinput>cairn backup --repo backups</userinput></screen>
    </step>
    <step>
      <para>Wait for the summary.</para>
    </step>
    <step>
      <para>Look in <filename>cairn.log</filename> for warnings.</para>
    </step>
  </procedure>
</section>
