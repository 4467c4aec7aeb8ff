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
    private const int Thickness = 39;
    private const int Invisible = 60;
    private const int InPaperSpace = 67;
    private const int Columns = 70;
    private const int Rows = 71;

    private const int ExternalBlockFlag = 4;

    private readonly Dictionary<string, Block> blocks = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> unread = new(StringComparer.Ordinal);
    private readonly SortedSet<string> external = new(StringComparer.Ordinal);
    private readonly Block modelSpace = new(default);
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
                block = Define(entity);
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

    private Block Define(DxfEntity block)
    {
        if (block.HasFlag(ExternalBlockFlag))
            external.Add(block.Name);
        return blocks[block.Name] = new(block.Point(10));
    }

    private void Add(Block block, DxfEntity entity, List<DxfEntity> records)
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
            case "3DSOLID" or "BODY" or "REGION" or "ACAD_PROXY_ENTITY":
            case var type when type.EndsWith("SURFACE", StringComparison.Ordinal):
                unread.Add(entity.Type);
                break;
            case var _ when entity.Number(Thickness) != 0:
                unread.Add($"{entity.Type} with a thickness");
                break;
        }
    }

    private Model Finish()
    {
        long triangles = new InstanceCounter<Block>(path, block =>
            (
                block.Layers.Values.Sum(layer => (long)layer.TriangleCount),
                block.Inserts.Select(insert => (BlockOf(insert), (double)Count(insert, Columns) * Count(insert, Rows)))
            )
        ).Check(modelSpace);

        string[] omissions = [.. OmissionNotes()];
        if (triangles == 0 && omissions.Length > 0)
            throw new InputException($"{path}: {omissions[0]}");
        return new([.. Flatten(modelSpace, Affine.Identity, NamePath.Root)])
        {
            MetresPerUnit = metresPerUnit,
            Up = UpAxis.Z,
            Notes = omissions,
        };
    }

    private IEnumerable<string> OmissionNotes()
    {
        if (unread.Count > 0)
        {
            yield return $"entities of type {string.Join(", ", unread)} cannot be read and are left out. "
                + "Convert them to meshes, or export as STEP.";
        }
        if (external.Count > 0)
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
        // The "arbitrary axis algorithm" of the DXF reference gives the entity's axes from its normal.
        Vec3 z = insert.Point(210, Vec3.UnitZ).Normalized();
        Vec3 x = (Math.Max(Math.Abs(z.X), Math.Abs(z.Y)) < 1 / 64.0 ? new Vec3(0, 1, 0) : Vec3.UnitZ).Cross(z).Normalized();
        Affine outer =
            new Affine(x, z.Cross(x), z)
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

    private sealed class Block(Vec3 basePoint)
    {
        public Vec3 Base => basePoint;

        public OrderedDictionary<string, DxfLayer> Layers { get; } = [];

        public List<DxfEntity> Inserts { get; } = [];
    }
}
