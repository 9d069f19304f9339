#include "formats/tables/profile_reader.hpp"

#include "core/text/spelling.hpp"
#include "tests/helpers.hpp"

namespace ergon {
namespace {

using TableCases = std::vector<std::pair<std::string, std::string>>;

const ProfileSettings in_hours{.time_unit = seconds_per_hour};

/// As `start:rate ... /period`, and then the warnings.
std::string table_of(const std::string& text, const ProfileSettings& settings = in_hours) {
  const Source source("p.csv", text);
  const Profile profile = read_profile(source, settings).profile;
  std::string result;
  for (std::size_t i = 0; i < profile.starts().size(); ++i)
    result += to_string(profile.starts()[i]) + ":" + to_string(profile.rates()[i]) + " ";
  return result + "/" + to_string(profile.period()) + join(source.warnings(), "\n");
}

void expect_tables(const TableCases& cases, const ProfileSettings& settings = in_hours) {
  for (const auto& [text, expected] : cases) {
    try {
      EXPECT_EQ(table_of(text, settings), expected) << text;
    } catch (const InputError& error) {
      ADD_FAILURE() << text << "\n" << error.what();
    }
  }
}

void expect_clean_table(const std::vector<std::string>& texts, const ProfileSettings& settings = in_hours) {
  for (const std::string& text : texts) expect_tables({{text, "0:0 1:25/2 3:-1500 /5"}}, settings);
}

void expect_tables_refused(const TableCases& cases, const ProfileSettings& settings = in_hours) {
  for (const auto& pair : cases)
    EXPECT_TRUE(fails_with([&] { table_of(pair.first, settings); }, pair.second)) << pair.first;
}

std::string with_times(const std::string& first, const std::string& second, const std::string& third) {
  return "time;rate\n" + first + ";0\n" + second + ";12.5\n" + third + ";-1500\n";
}

const std::string clean_rows = "0,0\n1,12.5\n3,-1500\n";

TEST(ProfileReader, SeparatorsAndQuotes) {
  expect_clean_table({
      "time,rate\n" + clean_rows,
      "time;rate\n0;0\n1;12,5\n3;-1500",
      "time\trate\n0\t0\n1\t12,5\n3\t-1500\n",
      "0,0;0,0\n1,0;12,5\n3,0;-1500,0\n",
      "0,0\t0,0\n1,0\t12,5\n3,0\t-1500,0\n",
      "sep=;\ntime;rate\n0;0\n1;12,5\n3;-1500\n",
      "\"sep=|\"\n0|0\n1|12,5\n3|-1500\n",
      "\"time\",\"rate\"\n\"0\",\"0\"\n\"1\", \"12,5\" \n\"3\",\"-1500\"\n",
      " time , rate \n 0 ,\t0\n 1 , +12.5 \n 3 , \u22121.5e3\n",
      "time,rate,\n0,0,\n1,12.5,\n3,-1500,\n,,\n,,\n",
      "time,rate\n0,0,\n\n  \n1,12.5,,\n,\n3,-1500\n\n",
      "time,rate,note\n0,0,\"a, \"\"b\"\"\n2,7\"\n1,12.5,a;b\n3,-1500\n",
      "time,rate,note\n0,0,\"open\n1,12.5,x\n3,-1500,\"y\"\n",
  });
}

TEST(ProfileReader, Encodings) {
  std::string wide = "\xFF\xFE";
  for (const char c : std::string("time\trate\r\n0\t0\r\n1\t12,5\r\n3\t-1500\r\n")) wide += {c, '\0'};
  expect_clean_table({wide, "\xEF\xBB\xBFtime,rate\r0,0\r1,12.5\r3,-1500\r",
                      "S\xFC"
                      "ddach\nZeit;Leistung\n0;0\n1;12,5\n3;-1\xA0"
                      "500\n"});
}

TEST(ProfileReader, WhatStandsAboveTheData) {
  for (const char* head :
       {"", "Roof\n", "Roof,\n,\ntime,rate\n", "Roof; east; 2024\n\nt,P\n", "2024 log\n2024-03-01\nt,P\n",
        "Site,Oslo\nLatitude,59.9\nPlace,59.9,10.7\nt,P\n", "Date,2024-03-01,Rate,5\ntime,rate\n",
        "\"Roof\" east\nt,P\n", "\"Two\nlines\",\nt,P\n", "# a \"remark\ntime,rate\n# another\n", "# time,rate\n",
        "time,rate\nh,W\n", "t,P\n[h],[W/m2]\n", "time,rate\n,kW\n", "Details,Values\ntime,rate\n",
        "TIMESTAMP,P\nTS,W\n,Avg\n", ",power\n"})
    expect_clean_table({head + clean_rows});
  expect_clean_table({"Roof, east, 2024;;\nZeit;Leistung;\n0;0;\n1;12,5;\n3;-1500;\n"});
}

TEST(ProfileReader, NoRowOfDataIsSkipped) {
  for (const std::string head : {"", "time,rate\n", "Roof\nt,P\n", "t,P\nh,W\n"}) {
    const std::string row = "row " + std::to_string(std::ranges::count(head, '\n') + 1) + ": ";
    for (const char* first :
         {"O,5", "-1,", "-1,5x", "-1,n/a", ",5", "-1x,5y", "O,n/a", "#REF!,5", "####,5", "-1", "-1 5"})
      expect_tables_refused({{head + first + "\n" + clean_rows, row}});
  }
  expect_tables_refused({
      {"time,rate\nnoon,five\n" + clean_rows, "p.csv:2:1: error: row 2: 'noon' is no time"},
      {"-2,1\ntime,rate\n" + clean_rows, "row 1: this looks like data"},
      {"a,b\n0,1\n1,2\nx,y,time,rate\n0,0,0,0\n0,0,1,1\n", "row 2: this looks like data"},
      {"time,rate\n" + clean_rows + "Total,-1487.5\n", "p.csv:5:1: error: row 5: 'Total' is no time"},
      {"time,rate\n" + clean_rows + ",-1487.5\n", "row 5: there is a gap: the time is missing"},
      {"t,P\n" + clean_rows + "t,P\n4,1\n", "row 5: 't' is no time"},
  });
}

TEST(ProfileReader, Columns) {
  const std::string reversed = "0,0\n12.5,1\n-1500,3\n";
  const std::string wide = "7,0,0\n8,12.5,1\n9,-1500,3\n";
  expect_clean_table({"rate,time\n" + reversed, "Power (W),x\n" + reversed, "P,Hours\n" + reversed,
                      "# rate,time\n" + reversed, "n,RATE [W],Timestamp\n" + wide, "#,rate,time (h)\n" + wide,
                      ",\"Rate\n(W)\",time\n" + wide, ",t,P\n,0,0\n,1,12.5\n,3,-1500\n",
                      "Date,Time,Power\n2024-02-29,23:00,0\n2024-03-01,00:00,12.5\n2024-03-01,02:00,-1500\n"});
  expect_clean_table({"n,PV power (W),T\n" + wide}, {{"t", "pv_power"}});
  expect_clean_table({"Roof\n2023,2024,time\n" + wide, "time,2023,2024\n0,1,0\n1,1,12.5\n3,1,-1500\n"}, {{"", "2024"}});
  expect_clean_table({wide, "a,b,c\n" + wide}, {{"3", "2"}});
  expect_tables({{"ok,2,3\nok,3,4\n", "0:3 1:4 /2"}}, {{"2", "3"}});
  expect_clean_table({"Tag;Uhr;P;U\n2024-01-01;0:00;0;1\n2024-01-01;1:00;12,5;1\n2024-01-01;3:00;-1500;1\n"},
                     {{"Tag,Uhr", "P"}, seconds_per_hour});
  expect_tables_refused({
      {"a,b,time\n" + wide, "row 1: say with --rate-column where the rates are; the columns are 'a', 'b', 'time'"},
      {"a,rate,c\n" + wide, "say with --time-column"},
      {"rate,rate,time\n" + wide, "say with --rate-column"},
      {wide, "there is no header, so the columns go by the numbers 1 to 3"},
      {"start,end\n0,5\n10,15\n", "row 1: 'end' is no column of rates"},
      {"rate\n1,5\n2,5\n", "row 1: a profile needs a column of times and one of rates"},
      {"0 1\n1 2\n", "row 1: a profile needs a column"},
  });
  expect_tables_refused({{"a,b,time\n" + wide, "--rate-column: there is no column 'P'; the columns are"},
                         {"P (W),P (kW),time\n" + wide, "several columns are called 'P'"}},
                        {{"", "P"}});
  expect_tables_refused({{"a,b\n" + clean_rows, "the same column"}}, {{"a", "a"}});
  EXPECT_NE(table_of("time,end,rate\n0,1,5\n7,8,5\n").find("the column 'end' is not read"), std::string::npos);
}

TEST(ProfileReader, Numbers) {
  expect_tables({
      {"0,.1\n1,2.\n2,1E-2\n3,-1/3\n", "0:1/10 1:2 2:1/100 3:-1/3 /4"},
      {"0,1e20\n1,0.00000000000000000001\n", "0:100000000000000000000 1:1/100000000000000000000 /2"},
      {"0,\"1,234.5\"\n1,\"2,000\"\n", "0:2469/2 1:2000 /2"},
      {"0;1.250\n1;0,5\n", "0:1250 1:1/2 /2"},
      {"0;1.250\n1;0.5\n", "0:5/4 1:1/2 /2"},
      {"0;1.250\n1;1.000.000\n", "0:1250 1:1000000 /2"},
      {"0;1.250\n0.5;2\n", "0:5/4 1/2:2 /1"},
      {"0;1.250\n1;2000\n", "0:5/4 1:2000 /2"},
      {"0;1,250\n1;1 000\n", "0:5/4 1:1000 /2"},
      {"0,1.250\n1,1'000\n", "0:5/4 1:1000 /2"},
  });
  expect_tables_refused({
      {"0;1\n1;1.250\n", "p.csv:2:3: error: row 2: '1.250' is ambiguous"},
      {"0,1\n1,\"1,250\"\n", "row 2: '1,250' is ambiguous"},
      {"0\t1\n1\t1,250\n", "row 2: '1,250' is ambiguous"},
      {"0;1.250\n1;2000,5\n", "row 1: '1.250' is ambiguous"},
      {"0;1,5\n1;2.5\n", "row 2: '2.5' does not go with a decimal comma, which row 1 has"},
      {"time,rate\n0,1\n1,2,5\n", "p.csv:3:5: error: row 3: it has 3 cells, but the header has 2"},
      {"time,rate,\n0,1,5,\n1,2,5,\n", "row 2: it has 3 cells"},
      {"0,1\n1,2,5\n", "row 2: it has 3 cells, but the first row has 2"},
      {"time,rate,note\n0,1,5,\n1,2,\n", "row 2: it has 4 cells"},
  });
  for (const std::string rate :
       {"inf", "5 W", "1.2.3", "12,34.5", "1,234,56", "1.234.", "1 23", "1e", "1e9999", "(3)", "3-", "1/0", "#DIV/0!"})
    expect_tables_refused({{"t;P\n0;1\n1;" + rate + "\n", "row 3: the rate '" + rate + "' is no number"}});
}

TEST(ProfileReader, Dates) {
  expect_clean_table({
      with_times("2024-02-28T23:00:00", "2024-02-29T00:00:00", "2024-02-29T02:00:00"),
      with_times("2023-12-31 23:00", "2024-01-01", "2024-01-01 2:00:00,000"),
      with_times("2024-03-31T01:00+01:00", "2024-03-31T03:00+0200", "2024-03-31t03:00z"),
      with_times("1969-12-31 23:00 UTC", "1969-12-31T19:00-05", "1970-01-01T07:30+05:30"),
      with_times("20240101T0000", "20240101T010000", "2024/1/1 03:00"),
      with_times("21:00", "22:00:00", "24:00"),
      with_times("11:30 AM", "12:30 PM", "2:30 pm"),
  });
  expect_tables(
      {{"2024-02-28,1\n2024-03-01,2\n", "0:1 48:2 /96"}, {"00:00:00.1,1\n00:00:00.46,2\n", "0:1 1/10000:2 /1/5000"}});
  expect_tables_refused({{"t,P\n2024-01-01,1\n2024-01-02,2\n", "row 2: '2024-01-01' is a date; say with --time-unit"}},
                        {});
  for (const std::string date : {"01/02/2024", "1.2.24 13:00", "01-02-2024", "1 Feb 2024", "Feb 1, 2024"})
    expect_tables_refused(
        {{with_times(date, date, date), "row 2: the date '" + date + "' is in a form that is ambiguous"}});
  for (const char* date : {"2024-02-30", "2023-02-29", "2024-13-01", "2024-01-01 24:01", "2024-01-01 12:60"})
    expect_tables_refused({{with_times("2020-01-01", date, "2030-01-01"), "row 3: there is no such date"}});
  expect_tables_refused({
      {with_times("2024-01-01T00:00Z", "2024-01-01T01:00", "2024-01-02"), "row 3: '2024-01-01T01:00' has no offset"},
      {with_times("2024-01-01", "13:00", "14:00"), "row 3: '13:00' is a time of day, but row 2 has a date"},
      {with_times("0", "1", "2024-01-01"), "row 4: '2024-01-01' is a date, but row 2 has a number"},
      {with_times("1/2", "2/2", "3/2"), "row 2: '1/2' is no time"},
      {with_times("10:00-11:00", "11:00-12:00", "12:00-13:00"), "row 2: '10:00-11:00' is no time"},
  });
}

TEST(ProfileReader, Units) {
  for (const char* hour : {"h", "Hours", "60min", "3600 sec", "3600000ms", "1/24d"})
    EXPECT_EQ(parse_time_unit(hour), Rational(3600)) << hour;
  for (const char* other : {"", "m", "15", "0h", "-1h", "month", "1..5h"})
    EXPECT_FALSE(parse_time_unit(other)) << other;
  EXPECT_EQ(table_of("0:00,1\n1:00,2\n", {.time_unit = 900}), "0:1 4:2 /8");
  EXPECT_TRUE(
      table_of("time (min),rate\n0,1\n60,2\n").starts_with("0:1 60:2 /120p.csv:2:1: warning: row 2: the times are"));
}

TEST(ProfileReader, GapsAndOrder) {
  expect_tables_refused({
      {"time,rate\n0,1\n1,\n2,3\n", "p.csv:3:3: error: row 3: there is a gap: the rate is missing"},
      {"time,rate\n0,1\n1,NaN\n", "row 3: there is a gap: the rate is 'NaN'"},
      {"\"a\nb\"\ntime,rate\n\n0,1\n1,N/A\n", "p.csv:6:3: error: row 5: there is a gap"},
      {with_times("0", "2", "1"), "row 4: the time '1' goes back from row 3; the times have to rise"},
      {with_times("0", "2", "2.0"), "row 4: the time '2.0' repeats that of row 3"},
      {with_times("2024-10-27 02:30", "2024-10-27 02:45", "2024-10-27 02:00"), "row 3; if daylight saving time ends"},
      {with_times("2024-10-27 12:30", "2024-10-27 12:45", "2024-10-27 12:00"), "row 3; the times have to rise"},
      {with_times("22:00", "23:00", "00:00"), "row 3; a table that goes past midnight needs dates"},
      {"time,rate\n0,1\n", "row 2: a profile needs at least two rows"},
      {"time,rate\n", "row 1: no data follow"},
      {"\n# nothing\n", "there is no table here"},
  });
  EXPECT_NE(table_of("t,P\n0,1\n1,2\n2,3\n5,4\n6,5\n").find("p.csv:5:1: warning: row 5: there is a gap of 2 rows"),
            std::string::npos);
  EXPECT_NE(table_of("0,1\n59,2\n120,3\n180,4\n301,5\n").find("row 5: there is a gap of 1 row "), std::string::npos);
  EXPECT_NE(table_of("0:00,1\n1:00,2\n3:00,3\n4:00,4\n5:00,5\n").find("daylight saving"), std::string::npos);
  for (const char* windows : {"0,0\n20,-40\n28,0\n65,-30\n70,0\n80,0\n", "0,5\n10,0\n20,6\n30,0\n90,5\n"})
    EXPECT_EQ(table_of(windows).find("warning"), std::string::npos) << windows;
}

TEST(ProfileReader, LongTables) {
  std::string text = "time,rate\n";
  for (int i = 0; i < 5000; ++i) text += std::to_string(i + 7) + ",0.5\n";
  const Source source("p.csv", text);
  const ProfileFile file = read_profile(source);
  EXPECT_EQ(file.start, 7);
  EXPECT_EQ(file.profile.period(), 5000);
  expect_tables_refused({{text + "Total,2500\n", "row 5002: "}});
  Budget budget;
  budget.stop(Budget::Stop::timeout);
  EXPECT_THROW(read_profile(source, {}, budget), LimitReached);
}

}  // namespace
}  // namespace ergon
