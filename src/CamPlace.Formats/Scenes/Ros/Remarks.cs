namespace CamPlace.Formats.Scenes.Ros;

/// <summary>Collects notes and doubts. Those that share a cause become one sentence, which counts and names them.</summary>
internal sealed class Remarks
{
    private const int NamesShown = 8;

    private readonly List<Remark> notes = [];
    private readonly List<Remark> doubts = [];

    public IReadOnlyList<string> Notes => Sentences(notes);

    public IReadOnlyList<string> Doubts => Sentences(doubts);

    /// <param name="text">A whole sentence or, with a <paramref name="name"/>, the words before the list of names.</param>
    public void Note(string text, string? name = null, string remedy = "") => notes.Add(new(text, name, remedy));

    /// <inheritdoc cref="Note"/>
    public void Doubt(string text, string? name = null, string remedy = "") => doubts.Add(new(text, name, remedy));

    private static string[] Sentences(List<Remark> remarks) =>
        [
            .. remarks
                .Distinct()
                .GroupBy(remark => remark with { Name = null }, remark => remark.Name)
                .Select(group => Sentence(group.Key, [.. group.OfType<string>()])),
        ];

    private static string Sentence(Remark cause, string[] names)
    {
        if (names.Length == 0)
            return cause.Text;
        return $"{cause.Text} ({names.Length}): {Printable.List(names, NamesShown)}. {cause.Remedy}".TrimEnd();
    }

    private sealed record Remark(string Text, string? Name, string Remedy);
}
