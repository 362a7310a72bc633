<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="check-a-repository">
  <info>
    <title>Check a repository</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <procedure>
    <step>
      <para>Connect the disk that holds the repository.</para>
    </step>
    <step>
      <para>Run <command>cairn check</command>:</para>
      <screen><prompt>$</prompt> <userinput>cairn check --repo backups</userinput></screen>
    </step>
    <step>
      <para>Type the password, then press <keycap>Enter</keycap>.</para>
    </step>
    <step>
      <para>Look in <filename>cairn.log</filename> for warnings.</para>
    </step>
  </procedure>
</section>
