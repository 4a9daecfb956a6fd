# A safetyws project. Every *.yaml file in this folder is part of it, and any of them may hold any list.
# 'safetyws check' says what is wrong or missing. 'safetyws catalog list' shows what you can adopt.
format: 1

item:
  name: ITEM
