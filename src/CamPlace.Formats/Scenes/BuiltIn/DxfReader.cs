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
    // Group codes.
    private const int Invisible = 60;
    private const int InPaperSpace = 67;
    private const int Columns = 70;
    private const int Rows = 71;

    private const int ExternalBlockFlag = 4;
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
                metresPerUnit = MetresPerUnit((int)entity.Number(70));
            else if (entity.Type == "SECTION")
                block = entity.Name.Equals("ENTITIES", StringComparison.OrdinalIgnoreCase) ? modelSpace : null;
            else if (entity.Type == "BLOCK")
                block = blocks[entity.Name] = new(entity.Point(10), entity.HasFlag(ExternalBlockFlag) ? entity.Name : null);
            else if (entity.Type == "POLYLINE")
                polyline = entity;
            else if (block is not null)
                Add(block, entity, records);
        }
        return Finish();
    }

    /// <summary>By the value of $INSUNITS. Null for no unit, and for units that are not used for buildings.</summary>
    private static double? MetresPerUnit(int code) =>
        code switch
        {
            1 => 0.0254,
            2 => 0.3048,
            3 => 1609.344,
            4 => 0.001,
            5 => 0.01,
            6 => 1,
            7 => 1000,
            10 => 0.9144,
            13 => 1e-6,
            14 => 0.1,
            21 => 1200.0 / 3937,
            22 => 100.0 / 3937,
            _ => null,
        };

    private static void Add(Block block, DxfEntity entity, List<DxfEntity> records)
    {
        DxfLayer Layer() =>
            block.Layers.TryGetValue(entity.Layer, out DxfLayer? layer) ? layer : block.Layers[entity.Layer] = new();

        // A dynamic block keeps the states that it does not show as invisible entities.
        if (entity.Number(InPaperSpace) != 0 || entity.Number(Invisible) != 0)
            return;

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
                block.Inserts.Select(insert => (BlockOf(insert), (double)Count(insert, Columns) * Count(insert, Rows)))
            );
        }).Check(modelSpace);

        // The arrowheads and filled walls of a flat drawing do not make it a model.
        bool isFlat = used.All(block => block.TriangleCount == block.LevelFillTriangles);
        string[] doubts = [.. Omissions(used)];
        if (isFlat && doubts.Length > 0)
            throw new InputException($"{path}: {doubts[0]}");
        return new(isFlat ? [] : [.. Flatten(modelSpace, Affine.Identity, NamePath.Root)])
        {
            MetresPerUnit = metresPerUnit,
            Up = UpAxis.Z,
            Doubts = doubts,
        };
    }

    private static IEnumerable<string> Omissions(HashSet<Block> used)
    {
        if (used.SelectMany(block => block.Unread).ToArray() is [_, ..] unread)
            yield return DxfOmissions.Describe(unread);
        if (used.Select(block => block.ExternalName).OfType<string>().Order(StringComparer.Ordinal).ToArray() is [_, ..] external)
            yield return $"the external references {string.Join(", ", external)} are left out. Bind them, and export again.";
    }

    private IEnumerable<Shape> Flatten(Block block, Affine transform, NamePath namePath)
    {
        // Layer 0 is the default, and means the layer of whatever inserts the block.
        static NamePath OnLayer(NamePath namePath, string layer) => layer == "0" ? namePath : namePath.Child(layer);

        return block
            .Layers.Select(layer => OnLayer(namePath, layer.Key).Shape(layer.Value.Surface.Transformed(transform)))
            .Concat(
                from insert in block.Inserts
                from copy in Copies(insert)
                from shape in Flatten(BlockOf(insert), transform * copy, OnLayer(namePath, insert.Layer).Child(insert.Name))
                select shape
            );
    }

    /// <summary>Where an INSERT puts its block: once, or in rows and columns.</summary>
    private IEnumerable<Affine> Copies(DxfEntity insert)
    {
        Affine outer =
            insert.Axes
            * Affine.Translation(insert.Point(10))
            * Affine.Rotation(Vec3.UnitZ, double.DegreesToRadians(insert.Number(50)));
        Affine inner =
            Affine.Scaling(new Vec3(insert.Number(41, 1), insert.Number(42, 1), insert.Number(43, 1)))
            * Affine.Translation(-BlockOf(insert).Base);

        return from column in Enumerable.Range(0, Count(insert, Columns))
               from row in Enumerable.Range(0, Count(insert, Rows))
               select outer * Affine.Translation(new(column * insert.Number(44), row * insert.Number(45), 0)) * inner;
    }

    private static int Count(DxfEntity insert, int code) => Math.Max(1, (int)insert.Number(code));

    private Block BlockOf(DxfEntity insert) =>
        blocks.GetValueOrDefault(insert.Name)
        ?? throw insert.Error(
            $"it inserts the block '{insert.Name}', which the file lacks. Bind external references, and export again."
        );

    /// <param name="externalName">The block's name, if its contents are in another file.</param>
    private sealed class Block(Vec3 basePoint, string? externalName)
    {
        public string? ExternalName => externalName;

        public long TriangleCount => Layers.Values.Sum(layer => (long)layer.TriangleCount);

        /// <summary>How many of its triangles come from a SOLID or a TRACE that lies flat.</summary>
        public long LevelFillTriangles { get; set; }

        public List<(string Kind, string Layer)> Unread { get; } = [];

        public Vec3 Base => basePoint;

        public OrderedDictionary<string, DxfLayer> Layers { get; } = [];

        public List<DxfEntity> Inserts { get; } = [];
    }
}
