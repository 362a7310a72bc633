<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="chunks">
  <info>
    <title>Chunks</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>chunk</firstterm> means a piece of a file, stored once however often it occurs.</para>
  <para>You rarely need to think about this in daily use.</para>
  <para>Use <command>cairn status</command> to see it.</para>
  <itemizedlist>
    <listitem><para>It is checked each time that it is read.</para></listitem>
    <listitem><para>Older versions of Cairn can read it.</para></listitem>
  </itemizedlist>
</section>
