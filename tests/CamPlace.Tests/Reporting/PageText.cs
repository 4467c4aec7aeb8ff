using System.Net;
using System.Text.RegularExpressions;
using CamPlace.Core.Placing;

namespace CamPlace.Tests.Reporting;

/// <summary>Reads a report without a browser.</summary>
internal static class PageText
{
    public static string Page(this Placement placement)
    {
        using var folder = new TempFolder();
        return File.ReadAllText(placement.WriteReport(folder));
    }

    /// <summary>The words of the first element that opens as given, such as <c>section id="roam"</c>; empty if none.</summary>
    public static string TextOf(this string page, string opening)
    {
        string markup = Regex.Match(page, $"<{opening}>.*?</{opening.Split(' ')[0]}>", RegexOptions.Singleline).Value;
        string text = Regex.Replace(Regex.Replace(markup, "<[^>]*>", " "), @"\s+", " ");
        return WebUtility.HtmlDecode(text).Trim();
    }
}
