namespace YardController.Offences;

public static class Statics
{
    public static class ReadsLater
    {
        public static readonly int Value = Source.Value + 1;
    }

    public static class ReadsThroughCall
    {
        public static readonly int Value = Source.Read();
    }

    public static class Source
    {
        public static readonly int Value = 5;

        public static int Read() => Value;
    }
}
