<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="repositories">
  <info>
    <title>Repositories</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>repository</firstterm> means the place where snapshots are kept.</para>
  <para>It is <emphasis>never</emphasis> changed behind your back.</para>
  <itemizedlist>
    <listitem><para>It is checked each time that it is read.</para></listitem>
    <listitem><para>It has the same form on every system.</para></listitem>
    <listitem><para>It survives an interrupted backup.</para></listitem>
    <listitem><para>Older versions of Cairn can read it.</para></listitem>
  </itemizedlist>
</section>
