using System.Buffers.Text;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>The group codes of a text DXF from one code 0, or one header variable, to the next.</summary>
internal sealed class DxfEntity(string type, string path, int line)
{
    private const int ExternalBlockFlag = 4;

    // Group codes.
    private const int Invisible = 60;
    private const int InPaperSpace = 67;
    private const int Columns = 70;
    private const int Rows = 71;

    public string Type => type;

    public string Location => $"{path}:{line}";

    public string Name { get; private set; } = "";

    public string Layer { get; private set; } = "";

    public string LineType { get; private set; } = "";

    /// <summary>Whether model space shows it. A dynamic block keeps its other states as invisible entities.</summary>
    public bool IsShown => Number(InPaperSpace) == 0 && Number(Invisible) == 0;

    /// <summary>Whether the contents of a BLOCK are in another file.</summary>
    public bool IsExternalBlock => HasFlag(ExternalBlockFlag);

    /// <summary>How often an INSERT repeats its block.</summary>
    public double CopyCount => (double)Count(Columns) * Count(Rows);

    /// <summary>The value of $INSUNITS. Null for no unit, and for units that are not used for buildings.</summary>
    public double? MetresPerUnit =>
        (int)Number(70) switch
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

    /// <summary>Coordinates, angles, counts and flags, in the order of the file.</summary>
    public List<(int Code, double Value)> Numbers { get; } = [];

    /// <summary>How far the entity is extruded along its normal.</summary>
    public double Thickness => Number(39);

    /// <summary>The entity's own coordinate system, from its normal by the DXF reference's "arbitrary axis algorithm".</summary>
    public Affine Axes
    {
        get
        {
            Vec3 z = Point(210, Vec3.UnitZ).Normalized();
            Vec3 x = (Math.Max(Math.Abs(z.X), Math.Abs(z.Y)) < 1 / 64.0 ? new Vec3(0, 1, 0) : Vec3.UnitZ).Cross(z).Normalized();
            return new(x, z.Cross(x), z);
        }
    }

    public static IEnumerable<DxfEntity> ReadAll(string path, ReadOnlyMemory<byte> text)
    {
        var words = new WordScanner(path, text);
        var entity = new DxfEntity("", path, 1);
        while (entity.Type != "EOF")
        {
            switch (NextCode(words))
            {
                case 0 or 9:
                    yield return entity;
                    entity = new(words.Rest().ToUpperInvariant(), path, words.Line);
                    break;
                case 2:
                    entity.Name = words.Rest();
                    break;
                case 6:
                    entity.LineType = words.Rest();
                    break;
                case 8:
                    entity.Layer = words.Rest();
                    break;
                case (>= 10 and <= 99 or >= 210 and <= 239 or 370) and var code:
                    entity.Numbers.Add((code, words.Number(words.Word())));
                    break;
            }
        }
    }

    public double Number(int code, double otherwise = 0)
    {
        foreach ((int other, double value) in Numbers)
        {
            if (other == code)
                return value;
        }
        return otherwise;
    }

    public bool HasFlag(int flag) => ((int)Number(70) & flag) != 0;

    public Vec3 Point(int code, Vec3 otherwise = default) =>
        new(Number(code, otherwise.X), Number(code + 10, otherwise.Y), Number(code + 20, otherwise.Z));

    public InputException Error(string problem) => new($"{Location}: {problem}");

    public InputException MissingBlock() =>
        Error($"it inserts the block '{Name}', which the file lacks. Bind external references, and export again.");

    /// <summary>Where an INSERT puts its block: once, or in rows and columns.</summary>
    public IEnumerable<Affine> Copies(Vec3 blockBase)
    {
        Affine outer =
            Axes
            * Affine.Translation(Point(10))
            * Affine.Rotation(Vec3.UnitZ, double.DegreesToRadians(Number(50)));
        Affine inner =
            Affine.Scaling(new Vec3(Number(41, 1), Number(42, 1), Number(43, 1)))
            * Affine.Translation(-blockBase);

        return from column in Enumerable.Range(0, Count(Columns))
               from row in Enumerable.Range(0, Count(Rows))
               select outer * Affine.Translation(new(column * Number(44), row * Number(45), 0)) * inner;
    }

    private int Count(int code) => Math.Max(1, (int)Number(code));

    /// <summary>Reads a code, and moves on to the line of its value.</summary>
    private static int NextCode(WordScanner words)
    {
        ReadOnlySpan<byte> word = words.NextLine() ? words.WordOfAnyLine() : default;
        if (!word.IsEmpty && !(Utf8Parser.TryParse(word, out int _, out int length) && length == word.Length))
        {
            throw words.Error(
                $"{WordScanner.Quote(word)} is no group code. Export the model again as ASCII DXF; binary DXF is not read."
            );
        }
        return Utf8Parser.TryParse(word, out int code, out _) && words.NextLine()
            ? code
            : throw words.Error($"the file ends before 'EOF'. {Remedies.CutShort}");
    }
}
