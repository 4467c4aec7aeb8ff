using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.BuiltIn;
using CamPlace.Formats.Scenes.Models;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>The lines of a DXF's model space, seen from above and with its blocks expanded, in the file's unit.</summary>
internal sealed class DxfDrawing
{
    private const int Colour = 62;
    private const int LineWeight = 370;
    private const int FrozenFlag = 1;

    /// <summary>AutoCAD's default, in hundredths of a millimetre.</summary>
    private const int DefaultLineWeight = 25;

    private readonly string path;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, Block> blocks = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, DxfEntity> layerTable = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> layerNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> dashedLineTypes = new(StringComparer.OrdinalIgnoreCase);
    private readonly Block modelSpace = new(null);
    private readonly List<Stroke> strokes = [];
    private readonly List<Fill> fills = [];
    private readonly List<double> swings = [];
    private long points;

    public DxfDrawing(string path, byte[] bytes, CancellationToken cancellation)
    {
        this.path = path;
        this.cancellation = cancellation;
        Parse(DxfEntity.ReadAll(path, InputFile.ToUtf8(bytes)));

        HashSet<Block> used = [];
        new InstanceCounter<Block>(path, block =>
        {
            used.Add(block);
            return (0, block.Inserts.Select(insert => (BlockOf(insert), insert.CopyCount)));
        }).Check(modelSpace);
        Omissions = DxfOmissions.Describe(
            [.. used.SelectMany(block => block.Unread)],
            [.. used.Select(block => block.Header is { IsExternalBlock: true } header ? header.Name : null).OfType<string>()]
        );
        HasFaces = used.Any(block => block.HasFaces);

        points = 0;
        Expand(modelSpace, Affine.Identity, "0");
    }

    public Drawing Drawing => new(strokes, fills);

    /// <summary>The unit that the header states.</summary>
    public double? MetresPerUnit { get; private set; }

    /// <summary>The radii of its quarter circles.</summary>
    public IReadOnlyList<double> Swings => swings;

    /// <summary>Doubts about the entities that are not read.</summary>
    public IReadOnlyList<string> Omissions { get; }

    public bool HasFaces { get; }

    /// <summary>Whether a layer is frozen or turned off.</summary>
    public bool IsHidden(string layer) =>
        layerTable.TryGetValue(layer, out DxfEntity? entry) && (entry.HasFlag(FrozenFlag) || entry.Number(Colour) < 0);

    private void Parse(IEnumerable<DxfEntity> entities)
    {
        Block? block = null;
        DxfEntity? polyline = null;
        List<DxfEntity> vertices = [];
        foreach (DxfEntity entity in entities)
        {
            cancellation.ThrowIfCancellationRequested();
            if (entity.Type == "VERTEX")
            {
                vertices.Add(entity);
                continue;
            }
            if (polyline is not null && block is not null)
                Add(block, polyline, vertices);
            polyline = null;
            vertices.Clear();

            if (entity.Type == "$INSUNITS")
                MetresPerUnit = entity.MetresPerUnit;
            else if (entity.Type == "LAYER")
                layerTable[LayerNames.Unescaped(entity.Name)] = entity;
            else if (entity.Type == "LTYPE" && entity.Numbers.Any(number => number is (49, < 0)))
                dashedLineTypes.Add(entity.Name);
            else if (entity.Type == "SECTION")
                block = entity.Name.Equals("ENTITIES", StringComparison.OrdinalIgnoreCase) ? modelSpace : null;
            else if (entity.Type == "BLOCK")
                block = blocks[entity.Name] = new(entity);
            else if (entity.Type == "POLYLINE")
                polyline = entity;
            else if (block is not null)
                Add(block, entity, vertices);
        }
    }

    private void Add(Block block, DxfEntity entity, List<DxfEntity> vertices)
    {
        if (!entity.IsShown)
            return;
        if (entity.Type == "INSERT")
        {
            block.Inserts.Add(entity);
        }
        else if (DxfCurves.Of(entity, vertices) is { } figure)
        {
            Count(figure);
            block.Figures.Add(figure);
        }
        else if (entity.Type is "3DFACE" or "MESH" or "POLYLINE")
        {
            block.HasFaces = true;
        }
        else if (DxfOmissions.KindOf(entity) is { } kind)
        {
            block.Unread.Add((kind, entity.Layer));
        }
    }

    private void Count(DxfFigure figure)
    {
        points += 1 + figure.Lines.Sum(line => (long)line.Length);
        Drawing.CheckPoints(path, points);
    }

    private void Expand(Block block, Affine transform, string parentLayer)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (DxfFigure figure in block.Figures)
            Draw(figure, transform, LayerOf(figure.Entity, parentLayer));
        foreach (DxfEntity insert in block.Inserts)
        {
            Block inner = BlockOf(insert);
            foreach (Affine copy in insert.Copies(inner.Header?.Point(10) ?? default))
                Expand(inner, transform * copy, LayerOf(insert, parentLayer));
        }
    }

    /// <summary>Layer 0 means the layer of whatever inserts the block. Names that differ only in case are one layer.</summary>
    private string LayerOf(DxfEntity entity, string parentLayer)
    {
        if (entity.Layer is "0" or "")
            return parentLayer;
        if (!layerNames.TryGetValue(entity.Layer, out string? name))
            name = layerNames[entity.Layer] = LayerNames.Unescaped(entity.Layer);
        return name;
    }

    private void Draw(DxfFigure figure, Affine transform, string layer)
    {
        Count(figure);
        DxfEntity entity = figure.Entity;
        PathsD lines =
        [
            .. figure.Lines.Where(line => line.Length > 1).Select(line => Polygons.Flat(line.Select(point => transform * point))),
        ];
        double scale = Math.Sqrt(Math.Abs(transform.X.Cross(transform.Y).Z));
        bool isInRange = lines.All(line => line.All(point => double.Hypot(point.x, point.y) <= SceneLimits.Coordinate));
        if (!isInRange || !(figure.Width * scale <= SceneLimits.Coordinate))
            throw entity.Error(SceneLimits.BadCoordinate);
        if (lines.Count == 0)
            return;
        if (figure.Swing is { } radius)
            swings.Add(radius * scale);
        if (figure.IsFilled)
        {
            fills.Add(new(lines, FillRule.EvenOdd, layer));
            return;
        }

        DxfEntity? entry = layerTable.GetValueOrDefault(layer);
        bool hasOwnType = entity.LineType != "" && !entity.LineType.Equals("BYLAYER", StringComparison.OrdinalIgnoreCase);
        bool isDashed = dashedLineTypes.Contains(hasOwnType ? entity.LineType : entry?.LineType ?? "");
        double weight = new[] { entity.Number(LineWeight, -1), entry?.Number(LineWeight, -1) ?? -1 }
            .FirstOrDefault(value => value >= 0, DefaultLineWeight);
        foreach (PathD line in lines)
            strokes.Add(new(line, layer) { Width = figure.Width * scale, Weight = weight, IsDashed = isDashed });
    }

    private Block BlockOf(DxfEntity insert) => blocks.GetValueOrDefault(insert.Name) ?? throw insert.MissingBlock();

    /// <param name="header">Null for model space.</param>
    private sealed class Block(DxfEntity? header)
    {
        public DxfEntity? Header => header;

        public bool HasFaces { get; set; }

        public List<DxfFigure> Figures { get; } = [];

        public List<DxfEntity> Inserts { get; } = [];

        public List<(string Kind, string Layer)> Unread { get; } = [];
    }
}
