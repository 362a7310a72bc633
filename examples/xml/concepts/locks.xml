<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="locks">
  <info>
    <title>Locks</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>lock</firstterm> means a marker that stops two writers from colliding.</para>
  <para>You rarely need to think about this in daily use.</para>
  <para>It is <emphasis>never</emphasis> changed behind your back.</para>
  <itemizedlist>
    <listitem><para>It has the same form on every system.</para></listitem>
    <listitem><para>Older versions of Cairn can read it.</para></listitem>
  </itemizedlist>
</section>
