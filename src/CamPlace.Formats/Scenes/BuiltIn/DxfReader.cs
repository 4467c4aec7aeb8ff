using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>
/// Reads the faces, meshes and block references of a DXF drawing's model space. A layer or a block is an object.
/// </summary>
internal sealed class DxfReader(string path)
{
    private const double LevelCosine = 0.999;

    private readonly Dictionary<string, Block> blocks = new(StringComparer.OrdinalIgnoreCase);
    private readonly Block modelSpace = new(default, null);
    private double? metresPerUnit;

    public static Model Read(string path, byte[] bytes) =>
        new DxfReader(path).Read(DxfEntity.ReadAll(path, InputFile.ToUtf8(bytes)));

    private Model Read(IEnumerable<DxfEntity> entities)
    {
        Block? block = null;
        DxfEntity? polyline = null;
        var records = new List<DxfEntity>();
        foreach (DxfEntity entity in entities)
        {
            if (entity.Type == "VERTEX")
            {
                records.Add(entity);
                continue;
            }
            if (polyline is not null && block is not null)
                Add(block, polyline, records);
            polyline = null;
            records = [];

            if (entity.Type == "$INSUNITS")
                metresPerUnit = entity.MetresPerUnit;
            else if (entity.Type == "SECTION")
                block = entity.Name.Equals("ENTITIES", StringComparison.OrdinalIgnoreCase) ? modelSpace : null;
            else if (entity.Type == "BLOCK")
                block = blocks[entity.Name] = new(entity.Point(10), entity.IsExternalBlock ? entity.Name : null);
            else if (entity.Type == "POLYLINE")
                polyline = entity;
            else if (block is not null)
                Add(block, entity, records);
        }
        return Finish();
    }

    private static void Add(Block block, DxfEntity entity, List<DxfEntity> records)
    {
        DxfLayer Layer() =>
            block.Layers.TryGetValue(entity.Layer, out DxfLayer? layer) ? layer : block.Layers[entity.Layer] = new();

        if (!entity.IsShown)
            return;

        block.HasLines |= DxfOmissions.IsLine(entity);
        switch (entity.Type)
        {
            case "3DFACE":
                Layer().AddFace(entity);
                break;
            case "SOLID" or "TRACE":
                int before = Layer().TriangleCount;
                Layer().AddFill(entity);
                if (entity.Thickness == 0 && Math.Abs(entity.Axes.Z.Z) > LevelCosine)
                    block.LevelFillTriangles += Layer().TriangleCount - before;
                break;
            case "POLYLINE" when entity.HasFlag(DxfLayer.PolyfaceFlag):
                Layer().AddPolyface(entity, records);
                break;
            case "POLYLINE" when entity.HasFlag(DxfLayer.GridFlag):
                Layer().AddGrid(entity, records);
                break;
            case "MESH":
                Layer().AddMesh(entity);
                break;
            case "INSERT":
                block.Inserts.Add(entity);
                break;
            case var _ when DxfOmissions.KindOf(entity) is { } kind:
                block.Unread.Add((kind, entity.Layer));
                break;
        }
    }

    private Model Finish()
    {
        // A drawing often defines blocks that it never inserts. What they hold does not count.
        var used = new HashSet<Block>();
        new InstanceCounter<Block>(path, block =>
        {
            used.Add(block);
            return (
                block.TriangleCount,
                block.Inserts.Select(insert => (BlockOf(insert), insert.CopyCount))
            );
        }).Check(modelSpace);

        // The arrowheads and filled walls of a flat drawing do not make it a model.
        bool isFlat = used.All(block => block.TriangleCount == block.LevelFillTriangles);
        string[] doubts = DxfOmissions.Describe(
            [.. used.SelectMany(block => block.Unread)],
            [.. used.Select(block => block.ExternalName).OfType<string>()]
        );
        if (isFlat && doubts.Length > 0 && !used.Any(block => block.HasLines))
            throw new InputException($"{path}: {doubts[0]}");
        return new(isFlat ? [] : [.. Flatten(modelSpace, Affine.Identity, NamePath.Root)])
        {
            MetresPerUnit = metresPerUnit,
            Up = UpAxis.Z,
            Doubts = doubts,
        };
    }

    private IEnumerable<Shape> Flatten(Block block, Affine transform, NamePath namePath)
    {
        // Layer 0 is the default, and means the layer of whatever inserts the block.
        static NamePath OnLayer(NamePath namePath, string layer) => layer == "0" ? namePath : namePath.Child(layer);

        return block
            .Layers.Select(layer => OnLayer(namePath, layer.Key).Shape(layer.Value.Surface.Transformed(transform)))
            .Concat(
                from insert in block.Inserts
                from copy in insert.Copies(BlockOf(insert).Base)
                from shape in Flatten(BlockOf(insert), transform * copy, OnLayer(namePath, insert.Layer).Child(insert.Name))
                select shape
            );
    }

    private Block BlockOf(DxfEntity insert) => blocks.GetValueOrDefault(insert.Name) ?? throw insert.MissingBlock();

    /// <param name="externalName">The block's name, if its contents are in another file.</param>
    private sealed class Block(Vec3 basePoint, string? externalName)
    {
        public string? ExternalName => externalName;

        public long TriangleCount => Layers.Values.Sum(layer => (long)layer.TriangleCount);

        /// <summary>How many of its triangles come from a SOLID or a TRACE that lies flat.</summary>
        public long LevelFillTriangles { get; set; }

        /// <summary>Whether it has lines, which may be those of a floor plan.</summary>
        public bool HasLines { get; set; }

        public List<(string Kind, string Layer)> Unread { get; } = [];

        public Vec3 Base => basePoint;

        public OrderedDictionary<string, DxfLayer> Layers { get; } = [];

        public List<DxfEntity> Inserts { get; } = [];
    }
}
