<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="tags">
  <info>
    <title>Tags</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <para>The word <firstterm>tag</firstterm> means a word that you attach to a snapshot.</para>
  <para>You rarely need to think about this in daily use.</para>
  <para>Use <command>cairn status</command> to see it.</para>
  <itemizedlist>
    <listitem><para>It is checked each time that it is read.</para></listitem>
    <listitem><para>Older versions of Cairn can read it.</para></listitem>
  </itemizedlist>
  <note>
    <para>Nothing is changed until you confirm.</para>
  </note>
</section>
