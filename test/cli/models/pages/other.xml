<note><to>Nobody</to></note>
