using System.ComponentModel;

namespace CamPlace.Core.Configuration;

/// <summary>The limits of a config number, or of each number in a list or interval.</summary>
[AttributeUsage(AttributeTargets.Property)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class WithinAttribute(double min, double max) : Attribute
{
    public double Min => min;

    public double Max => max;

    public bool ExcludeMin { get; set; }

    public bool ExcludeMax { get; set; }
}

/// <summary>The least and most items of a config list.</summary>
[AttributeUsage(AttributeTargets.Property)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ItemsAttribute(int min, int max) : Attribute
{
    public int Min => min;

    public int Max => max;
}

/// <summary>Marks a config text as a path, relative to the file that it is written in.</summary>
/// <param name="keywords">Values that are not paths.</param>
[AttributeUsage(AttributeTargets.Property)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FilePathAttribute(params string[] keywords) : Attribute
{
    public IReadOnlyList<string> Keywords => keywords;
}

/// <summary>Marks a text key that is given in place of its record's required keys. Its value may stand for the record.</summary>
[AttributeUsage(AttributeTargets.Property)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReplacesRequiredAttribute : Attribute;
