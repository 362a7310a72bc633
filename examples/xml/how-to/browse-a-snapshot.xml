<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="browse-a-snapshot">
  <info>
    <title>Browse a snapshot</title>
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
      <para>Run <command>cairn mount</command>:</para>
      <screen><prompt>$</prompt> <userinput>cairn mount --repo backups</userinput></screen>
    </step>
    <step>
      <para>Type the password, then press <keycap>Enter</keycap>.</para>
    </step>
    <step>
      <para>Wait for the summary.</para>
    </step>
  </procedure>
  <note>
    <para>This works the same on every system.</para>
  </note>
</section>
