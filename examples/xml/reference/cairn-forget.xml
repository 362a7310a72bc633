<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="cairn-forget">
  <info>
    <title>cairn forget</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <cmdsynopsis>
    <command>cairn forget</command>
    <arg rep="repeat"><replaceable>option</replaceable></arg>
    <arg><replaceable>path</replaceable></arg>
  </cmdsynopsis>
  <para>Remove old snapshots.</para>
  <variablelist>
    <varlistentry>
      <term><option>--repo</option> <replaceable>folder</replaceable></term>
      <listitem><para>The repository.</para></listitem>
    </varlistentry>
    <varlistentry>
      <term><option>--json</option></term>
      <listitem><para>Print JSON.</para></listitem>
    </varlistentry>
    <varlistentry>
      <term><option>--verbose</option></term>
      <listitem><para>Print each step.</para></listitem>
    </varlistentry>
  </variablelist>
  <example>
    <title>Example</title>
    <programlisting>cairn forget --repo backups</programlisting>
  </example>
</section>
