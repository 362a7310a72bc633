<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="mirrors">
  <info>
    <title>Mirrors</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>mirror</firstterm> means a second copy of a repository.</para>
  <para>You rarely need to think about this in daily use.</para>
  <itemizedlist>
    <listitem><para>It has the same form on every system.</para></listitem>
    <listitem><para>It survives an interrupted backup.</para></listitem>
    <listitem><para>Older versions of Cairn can read it.</para></listitem>
  </itemizedlist>
</section>
