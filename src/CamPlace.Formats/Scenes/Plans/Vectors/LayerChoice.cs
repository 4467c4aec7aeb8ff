using System.IO.Enumeration;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>What each layer of a DXF is taken for: as the config says, or else by its name.</summary>
internal sealed class LayerChoice
{
    private const int NamesShown = 60;

    private readonly PlanRequest request;
    private readonly string[] all;

    public LayerChoice(PlanRequest request, DxfDrawing file)
    {
        this.request = request;
        Drawing drawing = file.Drawing;
        string[] names = [.. drawing.Strokes.Select(stroke => stroke.Layer), .. drawing.Fills.Select(fill => fill.Layer)];
        all = [.. names.Distinct().Order(StringComparer.Ordinal)];

        // A layer that several entries name belongs to the first.
        HashSet<string> free = [.. all];
        foreach ((int index, PlanLayerConfig config) in (request.Plan.Layers ?? []).Index())
        {
            HashSet<string> layers = [.. Matching(config.Names, $"plan.layers[{index}].names").Where(free.Remove)];
            if (config.Role != Role.Ignored)
                Listed.AddRange(layers.Select(layer => (layer, config)));
        }

        HashSet<string> Guessed(LayerContent content) =>
            [.. free.Where(layer => !file.IsHidden(layer) && LayerNames.ContentOf(layer) == content)];

        IReadOnlyList<string>? patterns = request.Plan.WallLayers;
        Walls = patterns is null ? Guessed(LayerContent.Walls) : [.. Matching(patterns, "plan.wall_layers").Where(free.Contains)];
        if (patterns is null && Walls.Count == 0)
            Walls = Guessed(LayerContent.WallHatching);
        free.ExceptWith(Walls);
        Columns = patterns is null ? Guessed(LayerContent.Columns) : [];
        Glazing = Guessed(LayerContent.Glazing);
        Unknown = Guessed(LayerContent.Unknown);
        Shown = [.. all.Where(layer => !file.IsHidden(layer)), .. Walls, .. Listed.Select(entry => entry.Layer)];
    }

    public HashSet<string> Walls { get; }

    public HashSet<string> Columns { get; }

    public HashSet<string> Glazing { get; }

    /// <summary>Those whose names say nothing.</summary>
    public HashSet<string> Unknown { get; }

    public HashSet<string> Shown { get; }

    /// <summary>Those that <c>plan.layers</c> raises.</summary>
    public List<(string Layer, PlanLayerConfig Config)> Listed { get; } = [];

    public string All => Quote(all);

    public static string Quote(IReadOnlyCollection<string> layers) =>
        Printable.List([.. layers.Order(StringComparer.Ordinal).Select(layer => $"'{layer}'")], NamesShown);

    private string[] Matching(IReadOnlyList<string> patterns, string key)
    {
        static bool Matches(string pattern, string layer) => FileSystemName.MatchesSimpleExpression(pattern, layer);

        if (patterns.FirstOrDefault(pattern => !all.Any(layer => Matches(pattern, layer))) is { } unmatched)
            throw request.Error(key, $"'{unmatched}' matches no layer of {request.Path}. Its layers with lines are {All}.");
        return [.. all.Where(layer => patterns.Any(pattern => Matches(pattern, layer)))];
    }
}
