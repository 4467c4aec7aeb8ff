namespace CamPlace.Reporting.Pages;

/// <summary>A word in a table that says whether a row passes, in the colours of the verdict.</summary>
internal static class ResultMark
{
    public static Html Of(bool passes, string ifPassed, string ifFailed) =>
        $"""<b class="mark {(passes ? "met" : "not-met")}">{(passes ? ifPassed : ifFailed)}</b>""";
}
