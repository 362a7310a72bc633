<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="change-the-password">
  <info>
    <title>Change the password</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>You need a terminal and the path of the repository.</para>
  <procedure>
    <step>
      <para>Run <command>cairn passwd</command>:</para>
      <screen><prompt>$</prompt> <userinput>cairn passwd --repo backups</userinput></screen>
    </step>
    <step>
      <para>Wait for the summary.</para>
    </step>
  </procedure>
</section>
