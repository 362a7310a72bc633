<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="the-index">
  <info>
    <title>The index</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>index</firstterm> means a list of the chunks in each pack.</para>
  <para>It is <emphasis>never</emphasis> changed behind your back.</para>
  <para>Use <command>cairn status</command> to see it.</para>
  <itemizedlist>
    <listitem><para>It is checked each time that it is read.</para></listitem>
    <listitem><para>It has the same form on every system.</para></listitem>
    <listitem><para>It survives an interrupted backup.</para></listitem>
    <listitem><para>Older versions of Cairn can read it.</para></listitem>
  </itemizedlist>
  <note>
    <para>This works the same on every system.</para>
  </note>
</section>
