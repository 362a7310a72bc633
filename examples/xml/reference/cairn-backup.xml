<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="cairn-backup">
  <info>
    <title>cairn backup</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <cmdsynopsis>
    <command>cairn backup</command>
    <arg rep="repeat"><replaceable>option</replaceable></arg>
  </cmdsynopsis>
  <para>Back up a folder.</para>
  <variablelist>
    <varlistentry>
      <term><option>--key-file</option> <replaceable>file</replaceable></term>
      <listitem><para>Read the key from a file.</para></listitem>
    </varlistentry>
    <varlistentry>
      <term><option>--json</option></term>
      <listitem><para>Print JSON.</para></listitem>
    </varlistentry>
    <varlistentry>
      <term><option>--quiet</option></term>
      <listitem><para>Print errors only.</para></listitem>
    </varlistentry>
    <varlistentry>
      <term><option>--verbose</option></term>
      <listitem><para>Print each step.</para></listitem>
    </varlistentry>
  </variablelist>
</section>
