<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="cairn-mount">
  <info>
    <title>cairn mount</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <cmdsynopsis>
    <command>cairn mount</command>
    <arg rep="repeat"><replaceable>option</replaceable></arg>
  </cmdsynopsis>
  <para>Browse a snapshot.</para>
  <variablelist>
    <varlistentry>
      <term><option>--repo</option> <replaceable>folder</replaceable></term>
      <listitem><para>The repository.</para></listitem>
    </varlistentry>
    <varlistentry>
      <term><option>--quiet</option></term>
      <listitem><para>Print errors only.</para></listitem>
    </varlistentry>
  </variablelist>
</section>
