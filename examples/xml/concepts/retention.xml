<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="retention">
  <info>
    <title>Retention</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>policy</firstterm> means a rule that says which snapshots to keep.</para>
  <para>It is <emphasis>never</emphasis> changed behind your back.</para>
  <itemizedlist>
    <listitem><para>It has the same form on every system.</para></listitem>
    <listitem><para>It survives an interrupted backup.</para></listitem>
  </itemizedlist>
</section>
