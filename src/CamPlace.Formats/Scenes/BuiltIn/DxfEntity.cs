using System.Buffers.Text;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>The group codes of a text DXF from one code 0, or one header variable, to the next.</summary>
internal sealed class DxfEntity(string type, string path, int line)
{
    public string Type => type;

    public string Location => $"{path}:{line}";

    public string Name { get; private set; } = "";

    public string Layer { get; private set; } = "";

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
                case 8:
                    entity.Layer = words.Rest();
                    break;
                case (>= 10 and <= 99 or >= 210 and <= 239) and var code:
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
