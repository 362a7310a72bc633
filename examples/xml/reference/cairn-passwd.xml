<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="cairn-passwd">
  <info>
    <title>cairn passwd</title>
    <productname>Cairn</productname>
    <legalnotice>
      <para>This topic describes <application>Cairn</application> 2.</para>
    </legalnotice>
  </info>
  <cmdsynopsis>
    <command>cairn passwd</command>
    <arg rep="repeat"><replaceable>option</replaceable></arg>
    <arg><replaceable>path</replaceable></arg>
  </cmdsynopsis>
  <para>Change the password.</para>
  <variablelist>
    <varlistentry>
      <term><option>--repo</option> <replaceable>folder</replaceable></term>
      <listitem><para>The repository.</para></listitem>
    </varlistentry>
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
  </variablelist>
  <example>
    <title>Example</title>
    <programlisting>cairn passwd --repo backups</programlisting>
  </example>
</section>
