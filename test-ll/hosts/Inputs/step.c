unsigned step(unsigned sum, char next) { return (sum ^ next) * 16777619; }
