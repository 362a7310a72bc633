<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="snapshots">
  <info>
    <title>Snapshots</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>snapshot</firstterm> means the state of your folders at one moment.</para>
  <para>You rarely need to think about this in daily use.</para>
  <para>It is <emphasis>never</emphasis> changed behind your back.</para>
  <itemizedlist>
    <listitem><para>It is checked each time that it is read.</para></listitem>
    <listitem><para>It has the same form on every system.</para></listitem>
  </itemizedlist>
</section>
