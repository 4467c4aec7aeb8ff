namespace CamPlace.Formats.Scenes.Step;

/// <summary>Enumerates the items of the first bracketed list in a text, without copying them.</summary>
internal ref struct StepList(ReadOnlySpan<char> list)
{
    private ReadOnlySpan<char> rest = list.IndexOf('(') is >= 0 and var open ? list[(open + 1)..] : [];

    public ReadOnlySpan<char> Current { get; private set; }

    public readonly StepList GetEnumerator() => this;

    public bool MoveNext()
    {
        bool quoted = false;
        int depth = 0;
        for (int at = 0; at < rest.Length; at++)
        {
            char letter = rest[at];
            quoted ^= letter == '\'';
            if (quoted)
                continue;
            if (depth == 0 && letter is ',' or ')')
            {
                Current = rest[..at].Trim();
                rest = letter == ',' ? rest[(at + 1)..] : [];
                return !Current.IsEmpty || letter == ',';
            }
            if (letter is '(' or ')')
                depth += letter == '(' ? 1 : -1;
        }
        return false;
    }
}
