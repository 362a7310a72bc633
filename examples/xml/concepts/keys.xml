<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="keys">
  <info>
    <title>Keys</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>key</firstterm> means the secret that encrypts a repository.</para>
  <para>It is <emphasis>never</emphasis> changed behind your back.</para>
  <para>Use <command>cairn status</command> to see it.</para>
  <tip>
    <para>This works the same on every system.</para>
  </tip>
</section>
